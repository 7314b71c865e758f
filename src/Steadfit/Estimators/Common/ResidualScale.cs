using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Estimates of the errors' standard deviation from a fitter's residuals.</summary>
internal static class ResidualScale
{
    public const double MadToDeviation = 1.4826;

    /// <summary>
    /// Rousseeuw and Leroy (1987): a scale from the median, then the ordinary one of the rows within 2.5 of it.
    /// </summary>
    public static double Reweighted(LinearFitter fitter)
    {
        int rows = fitter.RowCount, size = fitter.Size;
        double median = fitter.Selector.RootMedianSquare(fitter.Residuals);
        if (rows <= 2 * size)
        {
            // With so few rows the median may be one of the p residuals that a fit can make 0.
            median = Math.Max(median, fitter.Selector.SmallestMagnitude(fitter.Residuals, size + 1));
        }

        double preliminary = MadToDeviation * (1 + (5.0 / (rows - size))) * median, bound = 2.5 * preliminary;
        int kept = Spans.CountWithin(fitter.Residuals, bound);
        return kept > size ? Spans.LengthWithin(fitter.Residuals, bound) / Math.Sqrt(kept - size) : preliminary;
    }

    public static double Classical(LinearFitter fitter) =>
        Spans.Length(fitter.Residuals) / Math.Sqrt(fitter.RowCount - fitter.Size);

    public static double Mad(LinearFitter fitter) =>
        MadToDeviation * fitter.Selector.MedianMagnitude(fitter.Residuals, fitter.Selector.Median(fitter.Residuals));
}
