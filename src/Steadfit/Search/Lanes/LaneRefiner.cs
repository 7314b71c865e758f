using System.Numerics;
using System.Runtime.CompilerServices;
using Steadfit.Numerics;
using Floats = System.Numerics.Vector<float>;

namespace Steadfit.Search;

/// <summary>
/// The steps of a <see cref="RegressionRefiner"/>, for a candidate in each lane. A candidate that floats cannot follow, such as
/// an exact fit, is left as it was, with the spread <see cref="Unjudged"/>.
/// </summary>
internal abstract class LaneRefiner(LaneRows rows)
{
    public const double Unjudged = -1;

    // The share by which rounding may raise a spread.
    private const float Rounding = 2e-6f;

    private LaneStretcher? stretcher;

    protected LaneFitter Fitter { get; } = new(rows);

    [MethodImpl(Simd.Hot)]
    public void Screen(ReadOnlySpan<Candidate> candidates, int steps)
    {
        Span<Floats> coefficients = Fitter.Coefficients.Vectors, step = Fitter.Step.Vectors;
        for (int first = 0; first < candidates.Length; first += Floats.Count)
        {
            for (int lane = 0; lane < Floats.Count; lane++)
            {
                Load(candidates[Math.Min(first + lane, candidates.Length - 1)], lane);
            }

            Vector<int> failed = default;
            Floats spread = Weigh(Fitter.ComputeResiduals(), Floats.Zero, isRough: steps > 0, ref failed);
            for (int taken = 1; taken <= steps; taken++)
            {
                failed |= Fitter.Solve();
                for (int j = 0; j < step.Length; j++)
                {
                    coefficients[j] += step[j];
                }

                spread = Weigh(Fitter.ComputeResiduals(), spread, isRough: taken < steps, ref failed);
            }

            for (int lane = 0; lane < Math.Min(Floats.Count, candidates.Length - first); lane++)
            {
                Unload(candidates[first + lane], lane, failed[lane] == 0 ? spread[lane] : Unjudged);
            }
        }
    }

    /// <summary>
    /// Steps until one moves the fit by less than a share of its spread. A lane that is done takes the next candidate.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Converge(ReadOnlySpan<Candidate> candidates, double precision, int mostSteps, CancellationToken cancellation)
    {
        stretcher ??= new LaneStretcher(Fitter);
        Span<int> held = stackalloc int[Floats.Count];
        (Floats spread, Vector<int> taken, Vector<int> idle) = (default, default, Vector<int>.AllBitsSet);
        float tolerance = (float)(precision * Math.Sqrt(rows.RowCount));
        for (int next = 0; next < candidates.Length || idle != Vector<int>.AllBitsSet; taken += Vector<int>.One)
        {
            for (int lane = 0; lane < Floats.Count && next < candidates.Length; lane++)
            {
                if (idle[lane] != 0)
                {
                    Load(candidates[held[lane] = next++], lane);
                    Vector<int> others = ~Vector.Equals(Vector<int>.Indices, new Vector<int>(lane));
                    (taken, idle) = (taken & others, idle & others);
                }
            }

            cancellation.ThrowIfCancellationRequested();
            Vector<int> isNew = Vector.Equals(taken, Vector<int>.Zero), failed = idle;
            Floats judged =
                Weigh(Fitter.ComputeResiduals(), Vector.ConditionalSelect(isNew, Floats.Zero, spread), false, ref failed);
            Vector<int> isBetter = isNew | Vector.LessThanOrEqual(judged, spread * (1 + Rounding));
            failed |= Fitter.Solve() & isBetter;
            spread = Vector.ConditionalSelect(isBetter, judged, spread);
            Vector<int> done = stretcher.Move(isNew, isBetter, tolerance * spread) | Vector.GreaterThan(taken, new(mostSteps));
            done = (done | failed) & ~idle;
            for (int lane = 0; lane < Floats.Count && done != Vector<int>.Zero; lane++)
            {
                if (done[lane] != 0)
                {
                    Unload(candidates[held[lane]], lane, failed[lane] == 0 ? spread[lane] : Unjudged);
                }
            }

            idle |= done;
        }
    }

    /// <summary>The spread of the fitter's residuals. Also writes the weights of the next step.</summary>
    /// <param name="least">A smaller spread is a failure.</param>
    /// <param name="guess">The spread before the last step, or 0.</param>
    /// <param name="isRough">Whether only the weights matter.</param>
    /// <param name="failed">The lanes that no longer matter, to which this adds.</param>
    protected abstract Floats Weigh(Floats least, Floats guess, bool isRough, ref Vector<int> failed);

    /// <summary>A start for a spread that has no guess, which errs on the large side.</summary>
    [MethodImpl(Simd.Hot)]
    protected Floats GuessOrMeanMagnitude(Floats guess)
    {
        if (!Vector.EqualsAny(guess, Floats.Zero))
        {
            return guess;
        }

        Floats even = default, odd = default;
        Span<Floats> residuals = Fitter.Residuals.Vectors;
        for (int i = 0; i < rows.RowCount; i += 2)
        {
            (even, odd) = (even + Vector.Abs(residuals[i]), odd + Vector.Abs(residuals[i + 1]));
        }

        return Vector.ConditionalSelect(Vector.Equals(guess, Floats.Zero), (even + odd) / rows.RowCount, guess);
    }

    private void Load(Candidate candidate, int lane) =>
        rows.ToLane(candidate.Values, Fitter.Coefficients.Floats[lane..], LaneBuffer.Lanes);

    private void Unload(Candidate candidate, int lane, double spread)
    {
        candidate.Spread = spread;
        if (spread != Unjudged)
        {
            rows.FromLane(Fitter.Coefficients.Floats[lane..], LaneBuffer.Lanes, candidate.Values);
        }
    }
}
