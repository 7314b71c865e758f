using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// A regression criterion that is lowered by weighted least squares. A candidate is a vector of coefficients; a subclass
/// only says, for given residuals, what the spread is and which weights come next.
/// </summary>
internal abstract class RegressionRefiner(LinearFitter fitter) : Refiner
{
    /// <summary>As <see cref="Precision"/>, for a fit that only has to reach its basin.</summary>
    protected const double RoughPrecision = 2e-3;

    /// <summary>No step raises the spread, so this only bounds the time of a very slow descent.</summary>
    protected const int MostSteps = 500;

    /// <summary>For an M-scale that only sets the next weights, and for one that is compared with others.</summary>
    protected const double RoughScaleTolerance = 1e-1, ScaleTolerance = 1e-14;

    // The customary cut-off, in standard deviations of the noise.
    private const double InlierBound = 2.5;

    // In the same unit. The cap lets a fifth of the rows, but not a few far ones, make two fits different.
    private const double LargestCountedChange = 3;

    // A sentinel has carried off a fit with a larger spread. A correction to it would be all cancellation, so it is refitted.
    private const double CarriedOffSpread = 1e6;
    private const int MostFreshFits = 3;

    // Keeps the noise a divisor for an exact fit, and its square finite for a sentinel's.
    private const double LeastNoise = 1e-9, LargestNoise = 1e150;

    private readonly double[] origin = new double[fitter.Size], step = new double[fitter.Size];
    private readonly StepStretcher stretcher = new(fitter.Size);
    private Elimination? elimination;
    private (LaneRefiner? Refiner, bool IsMade) lanes;

    protected LinearFitter Fitter { get; } = fitter;

    /// <summary>
    /// The same criterion for many candidates at once; null if it has no such form, or these rows do not suit it.
    /// </summary>
    protected LaneRefiner? Lanes => (lanes.IsMade ? lanes : lanes = (CreateLanes(), true)).Refiner;

    /// <summary>The noise's standard deviation for a spread of 1, when the noise is normal.</summary>
    protected abstract double NoisePerSpread { get; }

    /// <summary>How far, as a share of the spread, the last step of a precise convergence may move the fit.</summary>
    protected virtual double Precision => 1e-9;

    public override void Draw(ref RandomStream random, Span<double> candidate)
    {
        Fitter.Workers.Cancellation.ThrowIfCancellationRequested();
        elimination ??= new Elimination(Fitter.Rows, Fitter.Size);
        elimination.Draw(ref random);
        elimination.Solve(candidate);
    }

    public override void FitMarked(ReadOnlySpan<double> mask, Span<double> candidate)
    {
        mask.CopyTo(Fitter.RootWeights);
        Fitter.Refit(candidate);
    }

    public override Span<double> MaskRoom(int rowCount) => Fitter.RootWeights;

    public override double Screen(Span<double> candidate, int steps)
    {
        double spread = Judge(candidate, guess: 0, isRough: steps > 0);
        for (int taken = 1; taken <= steps && spread > Spreads.Exact; taken++)
        {
            Fitter.Refit(candidate);
            spread = Judge(candidate, spread, isRough: taken < steps);
        }

        return spread;
    }

    public override void ScreenAll(ReadOnlySpan<Candidate> candidates, int steps)
    {
        Lanes?.Screen(candidates, steps);
        foreach (Candidate candidate in candidates)
        {
            candidate.Spread = IsJudged(candidate) ? candidate.Spread : Screen(candidate.Values, steps);
        }
    }

    public override double Converge(Span<double> candidate, bool isPrecise)
    {
        double spread = Judge(candidate, guess: 0, isRough: false);
        for (int taken = 0; taken < MostFreshFits && spread > CarriedOffSpread; taken++)
        {
            Fitter.Refit(candidate);
            spread = Judge(candidate, guess: 0, isRough: false);
        }

        double tolerance = (isPrecise ? Precision : RoughPrecision) * Math.Sqrt(Fitter.RowCount);
        stretcher.Reset();
        for (int taken = 0; taken < MostSteps && spread > Spreads.Exact; taken++)
        {
            candidate.CopyTo(origin);
            Fitter.Correct(candidate);
            bool isLast = stretcher.Measure(origin, candidate, Fitter.Factor) <= tolerance * spread;
            double next = stretcher.IsStretched && !isLast ? MoveAndJudge(candidate, spread) : double.PositiveInfinity;
            if (!(next < spread))
            {
                stretcher.Shorten();
                next = MoveAndJudge(candidate, spread);
            }

            if (!(next <= spread * (1 + Spreads.Rounding)))
            {
                origin.CopyTo(candidate);
                break;
            }

            (isLast, spread) = (isLast || next >= spread, next);
            if (isLast)
            {
                break;
            }
        }

        return spread;
    }

    public override bool TryMoveLevels(Span<double> candidate, double spread, IReadOnlyList<double[]> levels) =>
        levels.Count > 0 && LevelMoves.TryMove(Fitter, levels, InlierBound * Noise(spread), candidate);

    public override void MarkInliers(ReadOnlySpan<double> candidate, double spread, Span<double> mask) =>
        Spans.Map(Fitter.ComputeResiduals(candidate), new Within(InlierBound * Noise(spread)), mask);

    public override double Separation(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double spread)
    {
        first.CopyTo(step);
        Spans.AddMultiple(step, -1, second);
        Span<double> changes = Fitter.PaddedResiduals;
        ResidualKernel.Compute(Fitter.Rows, 0, step, [], changes);
        Spans.Map(changes, new Clamp(LargestCountedChange * Noise(spread)), changes);
        return Math.Sqrt(Spans.Dot(changes, changes) / Fitter.RowCount) / Noise(spread);
    }

    /// <summary>The spread of the fitter's residuals. Also writes the root weights of the next step.</summary>
    /// <param name="guess">The spread before the last step, or 0.</param>
    /// <param name="isRough">Whether only the weights matter.</param>
    protected abstract double Weigh(double guess, bool isRough);

    protected virtual LaneRefiner? CreateLanes() => null;

    /// <summary>Whether the lanes have just dealt with it.</summary>
    protected bool IsJudged(Candidate candidate) => Lanes is not null && candidate.Spread != LaneRefiner.Unjudged;

    protected double Judge(ReadOnlySpan<double> candidate, double guess, bool isRough)
    {
        Fitter.ComputeResiduals(candidate);
        return Weigh(guess, isRough);
    }

    private double Noise(double spread) => Math.Clamp(NoisePerSpread * spread, LeastNoise, LargestNoise);

    private double MoveAndJudge(Span<double> candidate, double spread)
    {
        stretcher.Move(candidate);
        return Judge(candidate, spread, isRough: false);
    }
}
