using Steadfit.Numerics;

namespace Steadfit;

/// <summary>How large a fit's standardised residuals get on clean normal data.</summary>
internal static class ChanceOutliers
{
    private const double Level = 0.05;

    public static double SignificanceCutoff(RegressionFit fit)
    {
        int rows = fit.Working.RowCount;
        return Distributions.StudentTwoSidedQuantile(1 - Math.Pow(1 - Level, 1.0 / rows), rows - fit.Working.Size);
    }

    public static double ExpectedCount(RegressionFit fit) =>
        fit.Working.RowCount * Distributions.StudentTwoSidedTail(fit.Options.Cutoff, fit.Working.RowCount - fit.Working.Size);
}
