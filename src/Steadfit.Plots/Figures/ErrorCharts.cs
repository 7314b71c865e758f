using Steadfit.Diagnostics;

namespace Steadfit.Plots;

/// <summary>Whether the errors are alike in spread, and independent.</summary>
internal static class ErrorCharts
{
    private const int MostCovariates = 5;

    // The median size of a standard normal error.
    private const double MedianSize = 0.6745;

    private static readonly Stroke LocalScale = Smooth.Stroke with { Name = "Local scale (robust)" };
    private static readonly Stroke EqualSpread = Stroke.Cutoff with { Name = "Equal spread" };

    public static Chart Spread(PlottedFit plotted, FigureOptions options)
    {
        RegressionFit fit = plotted.Fit.Central;
        int count = plotted.Data.RowCount;
        Measure residual = plotted.Standardized(fit);
        var size = new Measure("|Std. residual|", i => Math.Abs(residual.At(i))) { Includes = [0], Yardstick = 1 };
        (Covariate[] covariates, string? remark) =
            DiagnosticColumns.ChooseTerms(CovariatesOfSpread(plotted, options), each => each.Name, options, MostCovariates);
        return new Chart(
            "Where the errors are equal, the solid line stays near 1. At 2, they are twice as wide as the fit takes them to be." +
            (plotted.Data.IsWeighted ? " The weights, or the model of the spread, are already divided out." : ""),
            [
                Along(plotted.Fitted(fit)),
                .. covariates.Select(each =>
                    each.Levels is null ? Along(plotted.Variable(each.Name, i => each.Values[i])) : Among(each)),
            ])
        {
            Remark = remark ?? Smooth.Remark(count),
            Rows = ExcusedRows.Of(plotted),
        };

        // The root of the size is nearly symmetric, so its smooth follows the median.
        Panel Along(Measure x) => Describe(x, [Smooth.Of(x, Root, count, plotted.Workers, ScaleOf) with { Stroke = LocalScale }]);
        double Root(int row) => Math.Sqrt(size.At(row));
        static double ScaleOf(int _, double root) => root * root / MedianSize;

        Panel Among(Covariate factor) => Describe(
            Measure.OfLevels(factor.Name, factor.Levels!, i => factor.Values[i]),
            from level in Enumerable.Range(0, count).GroupBy(i => factor.Values[i], size.At)
            let scale = Smooth.Median(level) / MedianSize
            select new Guide.Polyline([new(level.Key - 0.4, scale), new(level.Key + 0.4, scale)], LocalScale));

        Panel Describe(Measure x, IEnumerable<Guide> scales) =>
            new(x, size) { Guides = [Guide.Horizontal(1, EqualSpread), .. scales] };
    }

    public static Chart Order(PlottedFit plotted)
    {
        int count = plotted.Data.RowCount;
        Measure residual = plotted.Standardized(plotted.Fit.Central);
        Measure before = residual with { Name = "Residual of the row before", At = i => i > 0 ? residual.At(i - 1) : double.NaN };
        return new Chart(
            "Independent errors have no pattern, and both lines stay near zero. Waves or steps along the rows, or a rise with " +
            "the residual before, mean that neighbours are alike.",
            [Along(plotted.RowNumber), Along(before)])
        {
            Remark = Smooth.Remark(count),
        };

        Panel Along(Measure x) =>
            new(x, residual) { Guides = [ReferenceLines.Zero, Smooth.Of(x, residual.At, count, plotted.Workers)] };
    }

    /// <summary>All from which the terms that were asked for are chosen; or else those with which the spread changes.</summary>
    private static List<Covariate> CovariatesOfSpread(PlottedFit plotted, FigureOptions options)
    {
        // The fitted values of a straight line are its predictor over again.
        bool isLine = plotted is { Data.Predictors.Length: 1, OnlyPredictor: not null };
        string[] named = isLine || plotted.Review is not { } review
            ? []
            : [.. review.Faults.Spreads.Select(shape => shape.Covariate.Variable?.Name).OfType<string>()];
        return options.Terms.Count + named.Length == 0 ? [] : Covariates.Of(
            plotted.Fit,
            [.. Enumerable.Range(0, plotted.Data.RowCount)],
            variable => options.Terms.Count > 0 || named.Contains(variable.Name));
    }
}
