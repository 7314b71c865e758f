namespace Steadfit.Plots;

/// <summary>What a report is called, and how much it holds.</summary>
public sealed record ReportOptions
{
    /// <summary>The page's heading. The default names the response.</summary>
    public string? Title { get; init; }

    /// <summary>Where the data came from, such as a file's name.</summary>
    public string? Source { get; init; }

    /// <summary>The command or code that repeats the report, shown at its end.</summary>
    public string? Command { get; init; }

    /// <summary>Names for the rows: one cell for each row of the source, dropped ones included.</summary>
    public Column? Labels { get; init; }

    /// <summary>
    /// The estimators to set beside the fit; null for <see cref="FitComparison.DefaultEstimators"/>, without bounded influence
    /// beyond 250,000 rows. Least squares and the fit's own estimator are added if they are missing.
    /// </summary>
    public IReadOnlyList<IEstimator>? Estimators { get; init; }

    /// <summary>Quantile fits of the same data, to list beside the fit and to draw across their quantiles.</summary>
    public QuantileProcess? Quantiles { get; init; }

    /// <summary>The most rows drawn. Of more, the extremes are kept and the bulk is thinned. The default is 1,500.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 100 to 20,000.</exception>
    public int MaxRows
    {
        get;
        init => field = (int)Require.Between(Thinning.LeastRows, 20_000, value, "The number of rows");
    } = 1500;

    /// <summary>Writes a warning's remedy with the tool's own arguments. Null for a command made from the fit alone.</summary>
    internal Func<Remedy, string>? RemedyCommand { get; init; }
}
