using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The Theil-Sen line, the usual estimate of a trend: its slope is the median of those through all pairs of rows, and withstands
/// 29% of bad rows of any kind. It has Sen's interval and the Mann-Kendall test, and needs one predictor and an intercept.
/// </summary>
/// <remarks>
/// <para>
/// Formula: b = med (y[j] − y[i])/(x[j] − x[i]) over the pairs with unequal x, selected exactly in about n log n time. The
/// intercept is med(y − bx).
/// </para>
/// <para>Reference: Sen (1968), "Estimates of the regression coefficient based on Kendall's tau".</para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/// double[] y = [2.1, 3.9, 6.2, 7.8, 90, 12.2, 13.8, 16.1, 17.9, 20.2];
/// RegressionFit fit = new TheilSen().Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 2.0
/// Console.WriteLine(fit.Details.Kendall!.Score);   // 35
/// </code>
/// </example>
public sealed record TheilSen : Estimator
{
    /// <inheritdoc/>
    public override string Name => "theil-sen";

    /// <inheritdoc/>
    public override string Description => "Theil-Sen line";

    internal override MethodTraits Traits => Line.Traits(
        "Theil-Sen", "whose slope is the median of those through all pairs of rows", Resistance.Response, Intervals.ByRanks);

    internal override Solution Solve(FitContext context)
    {
        // Ties in y do not count: they are gone from y - bx at any other slope than 0.
        SortedPoints points = Line.PointsOf(context, Name);
        return new RankedLine(points, points.SlopeCount, KendallTest.Variance(points.Count, points.X, []))
            .Solve(context, new SlopeSelection(points, context.Workers.Cancellation));
    }
}
