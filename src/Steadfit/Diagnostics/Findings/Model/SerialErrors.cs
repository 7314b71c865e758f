using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>Neighbouring rows with like residuals, where the standard errors take the rows as independent.</summary>
internal static class SerialErrors
{
    public const string Code = "serial_errors";

    // Of the steps between rows that change the response. With this share in one direction, it is the key that the file, or each
    // part of it, was sorted by.
    private const double SortedShare = 0.9;

    // A series that the fit follows this closely rises of itself.
    private const double TrendingFit = 0.9;

    public static FitWarning? Describe(CheckedRows sample, ModelFaults faults)
    {
        RegressionFit fit = sample.Fit;
        if (faults.Correlation is not { } correlation || fit.Data.Clusters.Length > 0
            || fit.Options.Covariance == CovarianceKind.Serial || IsSortedByResponse(sample))
        {
            return null;
        }

        string? groups = RowBlocks.FindColumn(sample, faults.Standardized, correlation);
        Remedy? clustered = groups is null ? null : Advice.WithCluster(fit, groups);
        string advice = clustered is null
            ? "If they are a series, allow for that; if they come in groups, cluster by the column that names the groups."
            : $"They are alike within each {groups}, and not from one to the next, so cluster by that column.";
        return new FitWarning(
            Code,
            $"Neighbouring rows are alike: their residuals have a correlation of {NumberText.Fixed(correlation)}. So the " +
            "rows tell less than their number suggests, and standard errors that take them as independent are too small. " +
            advice)
        {
            Remedy = clustered ?? Advice.WithCovariance(fit, CovarianceKind.Serial),
        };
    }

    /// <summary>Sorting by the response lines the residuals up, though the rows are independent.</summary>
    private static bool IsSortedByResponse(CheckedRows sample)
    {
        int[] steps =
        [
            .. sample.Positions.Where(i => i > 0)
                .Select(i => sample.Fit.Data.Response[i].CompareTo(sample.Fit.Data.Response[i - 1])),
        ];
        (int up, int down) = (steps.Count(step => step > 0), steps.Count(step => step < 0));
        return Math.Max(up, down) >= SortedShare * (up + down) && !(sample.Fit.RSquared > TrendingFit);
    }
}
