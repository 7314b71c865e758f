namespace Steadfit.IO.Writing;

/// <summary>What tells a table's fits apart.</summary>
internal enum TableKind
{
    Fit,
    Methods,
    Groups,
}

/// <summary>What a table shows of a fit. It lets the data go, since there may be very many groups.</summary>
/// <param name="Key">The method or the group.</param>
/// <param name="Model">The coefficients and the scale.</param>
/// <param name="Label">The method in running text.</param>
/// <param name="Errors">The kind of standard errors; null if there are none.</param>
/// <param name="RowCount">The rows used.</param>
/// <param name="OutlierCount">The rows past the cut-off.</param>
internal sealed record TabulatedFit(
    string? Key, RegressionModel Model, string Label, string? Errors, int RowCount, int OutlierCount)
{
    /// <summary>The factors that have effects but no lines.</summary>
    public (string Name, int Levels)[] Absorbed { get; private init; } = [];

    public static TabulatedFit Of(RegressionFit fit, string? key)
    {
        string[] clusters = [.. fit.Data.Clusters.Select(way => way.Name)];
        string? errors = fit.Covariance is { } kind && fit.Scale > 0
            ? CovarianceRules.NameOf(kind) + (clusters.Length > 0 ? $" by {string.Join(" and ", clusters)}" : "")
            : null;
        return new TabulatedFit(key, fit.Model, fit.Traits.Label, errors, fit.Data.RowCount, fit.Outliers.Length)
        {
            Absorbed = [.. fit.Data.Absorbed.Select(factor => (factor.Levels.Name, factor.Count))],
        };
    }

    public IEnumerable<(Coefficient Coefficient, ConfidenceInterval? Interval)> Lines(double level) => Model.HasIntervals
        ? Model.Coefficients.Zip(Model.ConfidenceIntervals(level), (each, interval) => (each, (ConfidenceInterval?)interval))
        : Model.Coefficients.Select(each => (each, (ConfidenceInterval?)null));
}
