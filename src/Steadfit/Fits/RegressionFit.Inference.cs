using Steadfit.Numerics;

namespace Steadfit;

public sealed partial class RegressionFit
{
    /// <summary>
    /// What the standard errors allow for: never <see cref="CovarianceKind.Auto"/>, but what it chose. Null if there are none.
    /// </summary>
    public CovarianceKind? Covariance => Model.HasStandardErrors ? Model.CovarianceKind : null;

    /// <summary>The kind before any automatic choice.</summary>
    internal CovarianceKind RequestedCovariance =>
        CovarianceRules.Choose(Options.Covariance, Data.Clusters.Length > 0, Solution.Covariance);

    /// <summary>Whether two measuring methods agree. Null unless this is a Passing-Bablok fit that has intervals.</summary>
    /// <param name="level">The coverage of each of the two intervals, strictly between 0 and 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The level is out of range.</exception>
    public MethodAgreement? Agreement(double level = 0.95) =>
        Traits.ComparesMethods && Model.HasIntervals && Model.ConfidenceIntervals(level) is var intervals
            ? new MethodAgreement(intervals[0], intervals[Working.Kept[1]], Details.Kendall!, level)
            : null;

    /// <summary>Makes <see cref="Model"/> now, while there is a token to stop it.</summary>
    internal RegressionModel CreateModel(CancellationToken cancellation)
    {
        if (Solution.SetAside is { } aside)
        {
            // Rows that were set aside have no score, and count in no degree of freedom, cluster or resample.
            return model = aside.Majority.CreateModel(cancellation);
        }

        Twin?.CreateModel(cancellation);
        Covariance? covariance =
            Twin is null ? ComputeCovariance(cancellation) : new DummyCoding(Data, Working, Twin).ToCovariance();
        LinearEstimate estimate = Working.ToEstimate(Solution.Coefficients, covariance?.Root, Solution.DegreesOfFreedom);
        return model = new RegressionModel(Data, Method, estimate, Scale, Options.Cutoff)
        {
            Aliasings = Working.Aliasings,
            Ranks = covariance is null && Data.Clusters.Length == 0 ? Solution.Ranks : null,
            LazyAbsorbed = Solution.Effects is null ? null : new(() => FactorEffects.Of(this)),
            OffCenter = IsOffCenter
                ? new(Details.Quantile!.Value, Working.ToEstimate(Central.Solution.Coefficients, null, null).Centered)
                : null,
            CovarianceKind = covariance?.Kind,
            CovarianceCount = covariance?.Count ?? 0,
            EffectiveDegrees = covariance?.Degrees?.Place(Working.Kept, estimate.Centered.Length, estimate.DegreesOfFreedom),
        };
    }

    private Covariance? ComputeCovariance(CancellationToken cancellation)
    {
        using var lease = new Lease();
        var request = new CovarianceRequest(RequestedCovariance, Working, Data.Clusters, Options.CreateWorkers(cancellation))
        {
            Lease = lease,
            Seed = Options.Seed,
            Resamples = Options.Resamples,
            Report = share => Options.Report("Resampling", share),
        };
        bool refits = request.Kind == CovarianceKind.Bootstrap && Solution is { Scale: > 0, Equations: not { IsSmooth: true } }
            && Traits.Intervals != Intervals.None;
        Covariance? covariance = refits
            ? new RefitBootstrap(request, Solution.Coefficients, rows => Refit(rows, cancellation)).Run(Solution.Equations)
            : Solution.Equations is { } equations ? Covariances.Of(equations, request)
            : null;
        return covariance is not null && Data.Spread?.Noise is { } noise
            ? new EstimatedWeights(request, Weights, noise).Widen(covariance)
            : covariance;
    }

    private double[]? Refit(int[] positions, CancellationToken cancellation)
    {
        try
        {
            RegressionFit refit = Estimator!.Fit(Data.Subset(positions), Options.Auxiliary with { MaxThreads = 1 }, cancellation);
            return refit.Working.Size < Working.Size ? null : Working.ToWorking(refit.Working, refit.Solution.Coefficients);
        }
        catch (SteadfitException)
        {
            return null;
        }
    }
}
