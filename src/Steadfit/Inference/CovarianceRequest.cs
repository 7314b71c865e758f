using Steadfit.Numerics;

namespace Steadfit;

/// <summary>What a covariance is wanted of, and of which kind.</summary>
internal sealed record CovarianceRequest(
    CovarianceKind Kind, WorkingData Working, IReadOnlyList<Grouping> Clusters, Workers Workers)
{
    public required int Seed { get; init; }

    public required int Resamples { get; init; }

    /// <summary>Told the share of the resamples that are done.</summary>
    public required Action<double> Report { get; init; }

    /// <summary>Lends the solvers their buffers.</summary>
    public Lease? Lease { get; init; }

    public IWeightedSolver CreateSolver() => Working.CreateSolver(Workers, Lease);
}
