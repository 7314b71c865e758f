using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The covariance s² B⁻¹ M B⁻¹, with the bread B = Σψ'zz' and a meat M that is the variance of Σψz. It holds the bread, and the
/// meat of independent rows; clusters and resamples bring their own.
/// </summary>
internal sealed class Sandwich
{
    private readonly bool isCorrected;

    /// <param name="scores">The method's.</param>
    /// <param name="working">Says where the reported intercept lies.</param>
    /// <param name="isCorrected">Whether to allow for leverage, as the asymptotic formula does not.</param>
    public Sandwich(WhitenedScores scores, WorkingData working, bool isCorrected)
    {
        (Scores, Working, this.isCorrected) = (scores, working, isCorrected);
        Totals[] parts = scores.Sum(() => new Totals(scores.Size), Add);
        Totals all = parts[0];
        Array.ForEach(parts[1..], all.Add);
        LargestLeverage = all.LargestLeverage;
        Carried = all.Scale.Carried();
        UnseenMeat = Square.Of(all.Unseen);
        RowMeat = Square.Of(all.Meat).AddMultiple(1, UnseenMeat);
        all.Scale.AddTo(RowMeat, isCorrected);
        Influence = scores.HasUnitBread ? scores.Whitening : Solve(Square.Of(all.Bread));
        Contrasts = EffectiveDegrees.Contrasts(Influence, working);
    }

    public WhitenedScores Scores { get; }

    public WorkingData Working { get; }

    /// <summary>The rows of T B⁻¹: a score ψ in a row z moves coefficient j by s ψ z · row j.</summary>
    public double[][] Influence { get; }

    /// <summary>The same, and after them that of the intercept as it is reported, if there is one.</summary>
    public double[][] Contrasts { get; }

    /// <summary>How Σψz moves with the sum of the losses that gave the scale; null if that is ignored.</summary>
    public double[]? Carried { get; }

    public double LargestLeverage { get; }

    public double[][] RowMeat { get; }

    /// <summary>The part of it that comes from rows which fix a coefficient alone, and so show no error.</summary>
    public double[][] UnseenMeat { get; }

    public Matrix LeastSquaresRows => field ??= Scores.ToLeastSquares();

    /// <summary>Null if it is not finite.</summary>
    public Covariance? Close(CovarianceKind kind, double[][] meat, EffectiveDegrees? degrees)
    {
        if (!Array.TrueForAll(meat, row => Finite.IndexOfOther(row) < 0))
        {
            return null;
        }

        EstimatingEquations equations = Scores.Equations;
        int rows = Scores.Degrees + Scores.Size;
        double factor = equations.Scale * (isCorrected ? equations.SandwichCorrection(rows, Scores.Degrees) : 1);
        double[][] root = equations.Widen(Square.TimesTranspose(Influence, Square.Root(meat), factor));
        return new Covariance(kind, root) { Degrees = degrees is { ArePlenty: false } ? degrees : null };
    }

    /// <summary>Sorts degrees of freedom that are in the order of <see cref="Contrasts"/>.</summary>
    public EffectiveDegrees ToDegrees(double[] ofContrasts, double units) => EffectiveDegrees.Of(ofContrasts, Scores.Size, units);

    private void Add(Totals totals, ScoreBlock block)
    {
        var layers = new LayerKernel(block, Scores, isCorrected);
        Simd.Run(ref layers, block.Scores.Length);
        if (!Scores.HasUnitBread)
        {
            block.AddSignedTo(totals.Bread, block.Scratch);
        }

        block.AddTo(totals.Meat, block.OtherScratch);
        block.AddTo(totals.Unseen, block.ThirdScratch);
        totals.LargestLeverage = Math.Max(totals.LargestLeverage, Spans.LargestMagnitude(block.Leverages));
        totals.Scale.Add(Scores.Equations, block);
    }

    /// <summary>Where the observed slopes leave no curvature in some direction, their average stands in.</summary>
    private double[][] Solve(double[][] bread) => Square.TryFactor(bread) is { } factor
        ? Array.ConvertAll(Scores.Whitening, row => factor.Solve(factor.Whiten(row)))
        : Square.Zero(Scores.Size).AddMultiple(1 / Scores.SlopePerWeight, Scores.Whitening);

    private sealed class Totals(int size)
    {
        public Triangle Bread { get; } = new(size);

        public Triangle Meat { get; } = new(size);

        public Triangle Unseen { get; } = new(size);

        public ScaleTotals Scale { get; } = new(size);

        public double LargestLeverage { get; set; }

        public void Add(Totals other)
        {
            LargestLeverage = Math.Max(LargestLeverage, other.LargestLeverage);
            Bread.AddMultiple(1, other.Bread);
            Meat.AddMultiple(1, other.Meat);
            Unseen.AddMultiple(1, other.Unseen);
            Scale.Add(other.Scale);
        }
    }
}
