using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// What every estimator shares. The same data, estimator, seed and cut-off give the same bits on any number of threads.
/// </summary>
public sealed record FitOptions
{
    internal static FitOptions Default { get; } = new();

    /// <summary>Fixes the random starts of a search, and the resamples of a bootstrap. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>A row is an outlier when its standardised residual exceeds this in size. The default is 2.5.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive and finite.</exception>
    public double Cutoff { get; init => field = Require.Positive(value, "The cut-off"); } = 2.5;

    /// <summary>The most threads to use; null, the default, for one on each core.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public int? MaxThreads
    {
        get;
        init => field = value is { } count ? Require.AtLeast(1, count, "The number of threads") : null;
    }

    /// <summary>Told how long work is going, possibly from several threads.</summary>
    public IProgress<FitProgress>? Progress { get; init; }

    /// <summary>
    /// What the standard errors allow for. Null, the default, for <see cref="CovarianceKind.Cluster"/> if the data has clusters,
    /// and otherwise the method's own default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a member of the enumeration.</exception>
    public CovarianceKind? Covariance { get; init => field = value is { } kind ? Require.Defined(kind, "The covariance") : null; }

    /// <summary>How many resamples a bootstrap draws. The default is 1,000, which fixes a standard error to about 2%.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 20 to a million.</exception>
    public int Resamples { get; init => field = (int)Require.Between(20, 1_000_000, value, "The number of resamples"); } = 1000;

    /// <summary>For a fit that is made along the way, whose standard errors nobody chose.</summary>
    internal FitOptions Auxiliary => this with { Progress = null, Covariance = null };

    internal Workers CreateWorkers(CancellationToken cancellation) =>
        new(Math.Min(MaxThreads ?? int.MaxValue, MaxThreads is null ? Environment.ProcessorCount : 256), cancellation);

    internal void Report(string stage, double? fraction = null) => Progress?.Report(new FitProgress(stage, fraction));
}
