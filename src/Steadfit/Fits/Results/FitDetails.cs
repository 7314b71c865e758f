namespace Steadfit;

/// <summary>What only some methods have to report. A member is null where it does not apply.</summary>
public sealed record FitDetails
{
    internal FitDetails()
    {
    }

    /// <summary>The fit that this one started from: the S fit under MM, or the raw fit under reweighting.</summary>
    public RegressionFit? Initial { get; internal init; }

    /// <summary>Whether this is least squares on the rows that <see cref="Initial"/> did not flag.</summary>
    public bool IsReweighted { get; internal init; }

    /// <summary>The search that ran.</summary>
    public SearchMethod? Search { get; internal init; }

    /// <summary>Whether the search proved its answer to be the global optimum.</summary>
    public bool? IsExhaustive { get; internal init; }

    /// <summary>The most random starts that the search could try. One that is settled early tries fewer.</summary>
    public int? Starts { get; internal init; }

    /// <summary>The number of reweighting steps, or of sweeps through the predictors.</summary>
    public int? Iterations { get; internal init; }

    /// <summary>The tuning constant of the weight function, after bounded influence's correction.</summary>
    public double? Tuning { get; internal init; }

    /// <summary>The test of no trend, for a Theil-Sen or Passing-Bablok line.</summary>
    public KendallTest? Kendall { get; internal init; }

    /// <summary>The quantile of a <c>quantile</c> fit.</summary>
    public double? Quantile { get; internal init; }

    /// <summary>Which attractor hbreg chose, and why.</summary>
    public HbregChoice? Hbreg { get; internal init; }
}
