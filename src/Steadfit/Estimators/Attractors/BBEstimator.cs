using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit;

/// <summary>
/// BB (Olive and Hawkins, 2011): least squares on the half of the rows nearest the median response, then ten concentration
/// steps. It has a high breakdown point and needs no random start, but it is biased: its slopes are shrunk towards 0, even in
/// large samples. Use it to find outliers or within <see cref="Hbreg"/>, not for its coefficients.
/// </summary>
/// <remarks>
/// <para>
/// Formula: least squares on the rows with |y − med y| ≤ med|y − med y|, then ten times on the rows with r² ≤ med r², where
/// r = y − Xb for the last b.
/// </para>
/// <para>Reference: Olive and Hawkins (2011), "Practical high breakdown regression".</para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/// double[] y = [2.1, 3.9, 6.2, 7.8, 90, 12.2, 13.8, 16.1, 17.9, 20.2];
/// RegressionFit fit = new BBEstimator().Fit(RegressionData.From(x, y));
/// Console.WriteLine(fit.SignificantOutliers.Single());   // 4
/// </code>
/// </example>
public sealed record BBEstimator : Estimator
{
    private const int Steps = 10;

    /// <inheritdoc/>
    public override string Name => "bb";

    /// <inheritdoc/>
    public override string Description => "concentration from the median response (high breakdown, but biased)";

    internal override MethodTraits Traits => new()
    {
        Label = "BB",
        Manner = _ => null,
        Resistance = Resistance.High,
        Preference = Preference.Last,
        Intervals = Intervals.None,
        ResidualLaw = _ => ResidualLaw.OfAttractor,
    };

    internal override Solution Solve(FitContext context)
    {
        LinearFitter fitter = context.Fitter;
        var coefficients = new double[context.Size];
        PointCloud.MarkNearMedian(fitter.Rows, [context.Size], fitter.RootWeights);
        double bound = 0;
        for (int step = 0; step < Steps; step++)
        {
            fitter.Refit(coefficients);
            Span<double> residuals = fitter.ComputeResiduals(coefficients);
            Spans.Map(residuals, new Within(bound = MedianBound(fitter, residuals)), fitter.RootWeights);
        }

        Solution solution = context.Conclude(context.RefitStably(), ResidualScale.Reweighted);
        return solution.Scale > 0 ? solution with { Weights = Marks(fitter.Rows, coefficients, bound) } : solution;
    }

    /// <summary>The rows of the last step, found again when they are asked for.</summary>
    private static Func<double[]> Marks(Matrix rows, double[] coefficients, double bound) => () =>
    {
        double[] marks = HugePages.Allocate(Simd.Pad(rows.RowCount));
        ResidualKernel.Compute(rows, 0, coefficients, rows.Padded(coefficients.Length), marks);
        Spans.Map(marks, new Within(bound), marks);
        return marks.Length == rows.RowCount ? marks : marks[..rows.RowCount];
    };

    /// <summary>
    /// The bound of the rows with |r| ≤ med|r|, widened so that rounding does not split residuals that are really tied.
    /// </summary>
    internal static double MedianBound(LinearFitter fitter, ReadOnlySpan<double> residuals) =>
        fitter.Selector.SmallestMagnitude(residuals, (residuals.Length + 1) / 2) * (1 + 1e-11);
}
