using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// Puts every change of a model on one footing: what it adds to the log-likelihood of a row, on average. Each row may instead be
/// an outlier, whose density is wide and the same under every model, so that no model gains much by reaching for one.
/// </summary>
internal sealed class Likelihood
{
    // The outliers' share, and the width of their Cauchy law in scales of the first fit.
    private const double OutlierShare = 0.1, OutlierWidth = 3;

    // In widths. The density of a sentinel would be 0.
    private const double Furthest = 1e6;

    private readonly double[] asOutliers;
    private readonly double[] first;

    public Likelihood(BulkFit fit)
    {
        double width = OutlierWidth * fit.Scale;
        asOutliers = Array.ConvertAll(fit.Residuals, residual =>
        {
            double u = Math.Min(Math.Abs(residual) / width, Furthest);
            return OutlierShare / (Math.PI * width * (1 + (u * u)));
        });
        first = [.. asOutliers.Select((_, i) => OfRow(fit, i, 1, 1))];
    }

    /// <summary>Over the first fit. Halving the scale gains log 2.</summary>
    /// <param name="fit">Another fit of the same rows.</param>
    /// <param name="spreads">Each row's scale as a multiple of the fit's; null for 1.</param>
    /// <param name="slopes">How fast that fit's response changes with the first one's; null for 1.</param>
    public double Gain(BulkFit fit, double[]? spreads = null, double[]? slopes = null) =>
        first.Select((before, i) => OfRow(fit, i, spreads?[i] ?? 1, slopes?[i] ?? 1) - before).Average();

    /// <summary>The same in all, over some of the rows.</summary>
    public double TotalGain(BulkFit fit, int[] rows) => rows.Sum(i => OfRow(fit, i, 1, 1) - first[i]);

    /// <summary>
    /// The same in all, and only over the half of the rows that a weighted fit takes as the most precise. It can pass through as
    /// many of them as it has coefficients, so each is judged by the fit without it.
    /// </summary>
    public double TotalGainOfNarrowHalf(BulkFit fit, double[] precisions)
    {
        double middle = new Selector(precisions.Length).Median(precisions);
        return RowSets.Where(first.Length, i => precisions[i] >= middle).Sum(i =>
        {
            double slack = Math.Max(1 - fit.Leverages[i], double.Epsilon);
            return OfRow(fit, i, slack, precisions[i] * slack) - first[i];
        });
    }

    private double OfRow(BulkFit fit, int row, double spread, double slope)
    {
        double scale = fit.Scale * spread, u = fit.Residuals[row] / scale;
        double density = Math.Exp(-u * u / 2) / (Math.Sqrt(2 * Math.PI) * scale);
        return Math.Log(asOutliers[row] + (density > 0 ? (1 - OutlierShare) * density * slope : 0));
    }
}
