using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Siegel's line by repeated medians, which withstands bad rows of any kind in nearly half of the data, without a search. It
/// needs one predictor and an intercept, and has standard errors only by the bootstrap.
/// </summary>
/// <remarks>
/// <para>
/// Formula: b = med over i of med over j of (y[j] − y[i])/(x[j] − x[i]), less the pairs with equal x, selected exactly in about
/// n log² n time. The intercept is med(y − bx).
/// </para>
/// <para>Reference: Siegel (1982), "Robust regression using repeated medians".</para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/// double[] y = [2, 4, 6, 8, 10, 12, 90, 91, 92, 93];
/// RegressionFit fit = new RepeatedMedians().Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 2.0
/// Console.WriteLine(fit.Outliers.Length);   // 4
/// </code>
/// </example>
public sealed record RepeatedMedians : Estimator
{
    /// <inheritdoc/>
    public override string Name => "siegel";

    /// <inheritdoc/>
    public override string Description => "Siegel's repeated medians";

    internal override MethodTraits Traits => Line.Traits(
        "Siegel", "whose slope is the median of each row's median slope to the others", Resistance.High, Intervals.ByBootstrap);

    internal override Solution Solve(FitContext context)
    {
        var medians = new MedianSlopeSelection(Line.PointsOf(context, Name), context.Workers.Cancellation);
        return Line.Through(context, medians.Median(context.RowCount));
    }
}
