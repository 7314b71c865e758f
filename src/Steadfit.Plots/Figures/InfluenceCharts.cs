using Steadfit.Diagnostics;

namespace Steadfit.Plots;

/// <summary>What single rows do to least squares.</summary>
internal static class InfluenceCharts
{
    /// <summary>
    /// Gray (1989). Each measure is a function of the hat value h and of a, the row's share of the error sum of squares.
    /// </summary>
    public static Chart FourMeasure(PlottedFit plotted)
    {
        ClassicalDiagnostics rows = RequireResiduals(plotted);
        double p = plotted.Fit.Working.Size, degrees = plotted.Data.RowCount - p;
        double cook = rows.CookMedian.Cutoff.Upper ?? double.NaN, dffits = rows.DffitsMedian.Cutoff.Upper ?? double.NaN;
        double ratio = rows.MsRatio.Cutoff.Upper ?? double.NaN;
        double loss = 1 - (rows.AndrewsPregibonMedian.Cutoff.Lower ?? double.NaN);
        (string Name, double Value, Func<double, double> ShareAt)[] contours =
        [
            ("Cook's distance", cook, h => cook * p / degrees * (1 - h) * (1 - h) / h),
            ("|DFFITS|", dffits, h => (1 - h) * (1 - h) / (1 - h + ((degrees - 1) * h / (dffits * dffits)))),
            ("MSRATIO", ratio, h => (1 - h) * (1 - ((degrees - 1) / degrees / ratio))),
            ("1 − R", loss, h => loss - h),
        ];
        var share =
            new Measure("Normalised squared residual", i => Math.Pow(rows.Standardized.At(i), 2) / degrees) { Includes = [0] };
        DiagnosticColumn[] judges = [rows.CookMedian, rows.DffitsMedian, rows.MsRatio, rows.AndrewsPregibonMedian];
        return new Chart(
            "A row above or to the right of a contour passes that measure's cut-off for its influence on least squares. " +
            "Outliers that hide each other pass none.",
            [
                new Panel(rows.Hat.ToMeasure("Leverage (hat value)") with { Includes = [0] }, share)
                {
                    Guides = [.. contours.Select((contour, k) => new Guide.Curve(
                        h => h is > 0 and < 1 ? contour.ShareAt(h) : double.NaN,
                        Stroke.Nth(k, $"{contour.Name} = {PlainText.Number(contour.Value, 3)}")))],
                    Urgency = i =>
                        judges.Count(judge => judge.IsFlaggedAt(i)) is > 0 and var passed ? 1 + passed + share.At(i) : 0,
                },
            ]);
    }

    /// <summary>Atkinson (1981). His modified Cook statistic is |DFFITS| √((n - p)/p).</summary>
    public static Chart HalfNormal(PlottedFit plotted)
    {
        ClassicalDiagnostics rows = RequireResiduals(plotted);
        double p = plotted.Fit.Working.Size, factor = Math.Sqrt((plotted.Data.RowCount - p) / p);
        (Envelope residuals, Envelope cook) = Envelope.Simulate(plotted, factor);
        return new Chart(
            "Least squares' values in rising order, between the least and the greatest of 19 simulated clean samples. " +
            "Rows well above that envelope are more extreme than chance explains.",
            [
                HalfNormalPanel(plotted, new Measure("|Jackknifed residual|", i => Math.Abs(rows.Jackknifed.At(i))), residuals),
                HalfNormalPanel(
                    plotted, new Measure("Modified Cook statistic", i => factor * Math.Abs(rows.Dffits.At(i))), cook),
            ]);
    }

    private static Panel HalfNormalPanel(PlottedFit plotted, Measure size, Envelope envelope)
    {
        double[] probabilities = PlottingPositions.Of(plotted.Data.RowCount, size.At);
        Stroke stroke = Stroke.Cutoff with { Name = "Envelope of 19 simulations" };
        double top = envelope.Upper[^1].Y;
        return new Panel(
            new Measure(
                "Half-normal quantile", i => double.IsNaN(probabilities[i]) ? double.NaN : Envelope.Quantile(probabilities[i])),
            size with { Includes = [0, top], Yardstick = top / 2 })
        {
            Guides = [new Guide.Polyline(envelope.Lower, stroke), new Guide.Polyline(envelope.Upper, stroke)],
            Urgency = plotted.AlsoNaming(i => probabilities[i] > 0.9 && size.At(i) > envelope.UpperAt(probabilities[i])),
        };
    }

    private static ClassicalDiagnostics RequireResiduals(PlottedFit plotted)
    {
        PlottedFit.RequireScale(plotted.LeastSquares);
        return plotted.Data.RowCount - plotted.Fit.Working.Size > 1
            ? plotted.Classical
            : throw new SteadfitException(
                "With one row fewer the fit would be exact, so no row's influence can be measured. Add rows.");
    }
}
