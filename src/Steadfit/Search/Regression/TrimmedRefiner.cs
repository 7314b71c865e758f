using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// A criterion of the smallest residuals alone. Screening uses least-squares steps, whichever criterion ranks them.
/// </summary>
internal abstract class TrimmedRefiner(LinearFitter fitter, int coverage) : RegressionRefiner(fitter)
{
    /// <summary>The precision of least-squares steps after which a criterion's own steps take over and finish.</summary>
    protected const double HandoverPrecision = 1e-4;

    // A step seldom raises the threshold, or lowers it by as much as half, so it is looked for there first.
    private const double UsualShrinkage = 0.8, ShrinkageRange = 0.35;

    private readonly double[] before = new double[fitter.Size];
    private Concentration? concentration;
    private double threshold;

    protected int Coverage { get; } = coverage;

    /// <summary>The largest of the covered residuals when they are standard normal.</summary>
    protected double NormalBound { get; } = Distributions.NormalQuantile(0.5 + (0.5 * coverage / (fitter.RowCount + 1)));

    /// <summary>The criterion's own concentration steps, until one changes no row or fails to lower the spread.</summary>
    public double Concentrate(Span<double> candidate, double leastGain = Spreads.SameOptimum)
    {
        double spread = Judge(candidate, 0, isRough: false);
        for (int step = 0; step < MostSteps && spread > 0; step++)
        {
            candidate.CopyTo(before);
            Span<double> maskBefore = Fitter.Spare(2)[0];
            Fitter.RootWeights.CopyTo(maskBefore);
            bool isSolved = RefitCovered(candidate);
            double next = Judge(candidate, spread, isRough: false);
            if (!(next <= spread))
            {
                before.CopyTo(candidate);
                break;
            }

            (double gain, spread) = (1 - (next / spread), next);
            if (!(gain > leastGain && isSolved) || Spans.Dot(maskBefore, Fitter.RootWeights) == Coverage)
            {
                break;
            }
        }

        return spread;
    }

    /// <summary>
    /// Least-squares steps to convergence; the spread under least trimmed squares, or null if plain steps must finish.
    /// </summary>
    protected double? TryConvergeQuickly(Span<double> candidate, bool isPrecise) =>
        (concentration ??= new Concentration(Fitter)).Run(candidate, Coverage, isPrecise ? 0 : RoughPrecision);

    protected abstract double SpreadOf(Trimming covered);

    /// <summary>
    /// Fits the rows whose root weight is 1, by the method that the criterion trims. False if rounding defeated it.
    /// </summary>
    protected abstract bool RefitCovered(Span<double> candidate);

    protected override double Weigh(double guess, bool isRough)
    {
        Span<double> residuals = Fitter.Residuals;
        threshold = guess > 0
            ? Fitter.Selector.SmallestMagnitudeNear(residuals, Coverage, UsualShrinkage * threshold, ShrinkageRange)
            : Fitter.Selector.SmallestMagnitude(residuals, Coverage);
        return SpreadOf(Trimming.Mark(residuals, Coverage, threshold, Fitter.RootWeights));
    }

    /// <summary>Lists the covered rows and copies them out.</summary>
    protected void CopyCovered(int[] rows, Matrix destination)
    {
        Positions.Between(Fitter.RootWeights, 0, 1, rows);
        Fitter.Rows.CopyRows(rows, destination);
    }
}
