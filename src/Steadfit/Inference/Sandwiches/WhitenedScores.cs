using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// A method's scores beside its predictors, whitened so that Σwzz' = I. In those columns the bread is near a multiple of the
/// identity, so forming it costs no digits however the predictors are scaled or correlated.
/// </summary>
internal sealed class WhitenedScores
{
    // Nearer to 1 than this, a leverage's distance from 1 is rounding: the row or cluster fixes a coefficient alone.
    public const double WholeLeverage = 1 - 1e-7;

    private readonly Matrix rows;
    private readonly double[][] directions;

    private WhitenedScores(IWeightedSolver solver, EstimatingEquations equations, Moments moments)
    {
        (rows, Equations, Workers, Size) = (solver.Rows, equations, solver.Workers, solver.Size);
        Degrees = solver.RowCount - solver.ParameterCount;
        SlopePerWeight = moments.Slopes / moments.Weights;
        PooledVariance = moments.Squares / moments.Weights * RowCount / Degrees;
        Whitening = solver.Factor.InverseRows(Size, 1);
        directions = new double[Size][];
        for (int k = 0; k < Size; k++)
        {
            directions[k] = Array.ConvertAll(Whitening[..(k + 1)], row => row[k]);
        }
    }

    public EstimatingEquations Equations { get; }

    public Workers Workers { get; }

    public int RowCount => rows.RowCount;

    public int Size { get; }

    /// <summary>The rows less the parameters.</summary>
    public int Degrees { get; }

    public double SlopePerWeight { get; }

    /// <summary>The variance of a score of weight 1, if the spread is equal.</summary>
    public double PooledVariance { get; }

    /// <summary>Whether Σψ'zz' is known to be the identity.</summary>
    public bool HasUnitBread { get; private init; }

    /// <summary>The rows of T, where z = x T.</summary>
    public double[][] Whitening { get; }

    /// <summary>What absorbed effects add to each row's leverage.</summary>
    private double[]? AbsorbedLeverages { get; init; }

    public ReadOnlySpan<double> Response => rows[Size];

    /// <summary>Null if the weighted rows do not fix every coefficient, or the equations have no slope.</summary>
    public static WhitenedScores? Of(IWeightedSolver solver, EstimatingEquations equations, double[]? absorbedLeverages)
    {
        Triangle? known = equations.Prepare(solver);
        known?.CopyTo(solver.Factor);
        var chunks = new RowChunks(solver.RowCount);
        var parts = new Moments[chunks.Count];
        solver.Workers.For(chunks.Count, (chunk, _) => parts[chunk] = Weigh(solver, equations, chunks[chunk]));
        Moments all = parts.Aggregate((sum, part) => sum.Plus(part.Weights, part.Slopes, part.Squares));
        return all.Slopes > 0 && (known?.Rank(solver.Size) ?? solver.Factorize()) == solver.Size
            ? new WhitenedScores(solver, equations, all)
            {
                AbsorbedLeverages = absorbedLeverages,
                HasUnitBread = known is not null,
            }
            : null;
    }

    /// <summary>One pass over the rows. The totals are those of stretches that do not depend on the threads, in order.</summary>
    public T[] Sum<T>(Func<T> createTotal, Action<T, ScoreBlock> add)
    {
        var chunks = new RowChunks(RowCount);
        var totals = new T[chunks.Count];
        var blocks = new ScoreBlock?[Workers.Count];
        Workers.For(chunks.Count, (chunk, worker) =>
        {
            ScoreBlock block = blocks[worker] ??= new ScoreBlock(Math.Min(RowCount, RowBlock.MostRows), Size);
            (int start, int length) = chunks[chunk];
            totals[chunk] = createTotal();
            for (int end = start + length; start < end; start += RowBlock.MostRows)
            {
                (block.First, block.Count) = (start, Math.Min(RowBlock.MostRows, end - start));
                Fill(block);
                add(totals[chunk], block);
            }
        });
        return totals;
    }

    /// <summary>
    /// All the rows as a least-squares problem, whose residuals have no correlation with its orthonormal columns: √w z, and then
    /// the score over √w.
    /// </summary>
    public Matrix ToLeastSquares()
    {
        var whole = new Matrix(RowCount, Size + 1);
        Sum(() => whole, (_, block) =>
        {
            for (int k = 0; k < Size; k++)
            {
                Spans.Multiply(block.RootWeights[..block.Count], block.Column(k), whole[k][block.First..]);
            }

            for (int i = 0; i < block.Count; i++)
            {
                whole[block.First + i, Size] = block.RootWeights[i] > 0 ? block.Scores[i] / block.RootWeights[i] : 0;
            }
        });
        return whole;
    }

    /// <summary>Also gives the solver the root weights of these rows.</summary>
    private static Moments Weigh(IWeightedSolver solver, EstimatingEquations equations, (int Start, int Length) rows)
    {
        Span<double> scores = stackalloc double[RowBlock.MostRows], slopes = stackalloc double[RowBlock.MostRows];
        Moments sums = default;
        for (int first = rows.Start, end = first + rows.Length; first < end; first += RowBlock.MostRows)
        {
            int count = Math.Min(RowBlock.MostRows, end - first);
            Span<double> roots = solver.RootWeights.Slice(first, count);
            equations.Evaluate(first, roots, scores[..count], slopes[..count]);
            sums = sums.Plus(
                Spans.Dot(roots, roots), Spans.Sum(slopes[..count], default(Identity)), Spans.Dot(scores[..count], scores));
        }

        return sums;
    }

    private void Fill(ScoreBlock block)
    {
        int count = block.Count;
        Span<double> roots = block.RootWeights;
        Equations.Evaluate(block.First, roots[..count], block.Scores[..count], block.Slopes[..count]);
        roots[count..].Clear();
        block.Scores[count..].Clear();
        block.Slopes[count..].Clear();
        block.Leverages.Clear();
        AbsorbedLeverages?.AsSpan(block.First, count).CopyTo(block.Leverages);
        ProjectionKernel.Compute(rows, block.First, directions, roots, block.Columns, block.Leverages);
    }

    private readonly record struct Moments(double Weights, double Slopes, double Squares)
    {
        public Moments Plus(double weights, double slopes, double squares) =>
            new(Weights + weights, Slopes + slopes, Squares + squares);
    }
}
