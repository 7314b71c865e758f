using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Turns a method's equations into the covariance that is asked for.</summary>
internal static class Covariances
{
    /// <summary>Null where the rows that the fit accepts do not fix every coefficient.</summary>
    public static Covariance? Of(EstimatingEquations equations, CovarianceRequest request)
    {
        CovarianceKind kind = request.Kind;
        if (kind is CovarianceKind.Classical or CovarianceKind.SmallSample || equations.Scale == 0)
        {
            return ForEqualSpread(equations, request, kind == CovarianceKind.Auto ? CovarianceKind.SmallSample : kind);
        }

        double[]? absorbed = request.Working.Partialling?.ComputeLeverages();
        if (request.Clusters.Any(way => way.Count < 2) ||
            WhitenedScores.Of(request.CreateSolver(), equations, absorbed) is not { } scores)
        {
            return null;
        }

        var sandwich = new Sandwich(scores, request.Working, isCorrected: kind != CovarianceKind.Sandwich);
        return kind switch
        {
            CovarianceKind.Sandwich => sandwich.Close(kind, sandwich.RowMeat, degrees: null),
            CovarianceKind.Cluster => Clustered(sandwich, request.Clusters, kind),
            CovarianceKind.Serial => Serial(sandwich),
            CovarianceKind.Bootstrap => Bootstrap(sandwich, request),
            _ => RobustOrEqual(sandwich, equations, request),
        };
    }

    private static Covariance? ForEqualSpread(EstimatingEquations equations, CovarianceRequest request, CovarianceKind kind)
    {
        double[][]? root = kind == CovarianceKind.Classical
            ? equations.ClassicalRoot(request.CreateSolver)
            : equations.EqualSpreadRoot(request.CreateSolver);
        return root is null ? null : new Covariance(kind, root);
    }

    private static Covariance? RobustOrEqual(Sandwich sandwich, EstimatingEquations equations, CovarianceRequest request)
    {
        if (RowShares.AreSurelyPlenty(sandwich))
        {
            // Robust errors then cost nothing, and are the automatic choice whatever the evidence.
            return sandwich.Close(CovarianceKind.Robust, sandwich.RowMeat, degrees: null);
        }

        var shares = new RowShares(sandwich);
        return request.Kind == CovarianceKind.Robust || AutoChoice.PrefersRobust(sandwich, shares)
            ? sandwich.Close(CovarianceKind.Robust, sandwich.RowMeat, shares.Degrees)
            : ForEqualSpread(equations, request, CovarianceKind.SmallSample);
    }

    private static Covariance? Clustered(Sandwich sandwich, IReadOnlyList<Grouping> clusters, CovarianceKind kind)
    {
        ClusterScores[] ways = [.. clusters.Select(grouping => new ClusterScores(sandwich, grouping))];
        double[][] meat = ClusterWays.Combine(
            clusters, grouping => (Array.Find(ways, way => way.Grouping == grouping) ?? new(sandwich, grouping!)).Meat);
        return sandwich.Close(kind, meat, ClusterWays.Least([.. ways.Select(way => way.Degrees)]));
    }

    private static Covariance? Serial(Sandwich sandwich)
    {
        Grouping stretches = SerialStretches.Cut(sandwich.Scores);
        return Clustered(sandwich, [stretches], CovarianceKind.Serial) is { } found
            ? found with { Count = stretches.Count }
            : null;
    }

    private static Covariance? Bootstrap(Sandwich sandwich, CovarianceRequest request)
    {
        var bootstrap = new FastBootstrap(sandwich, request);
        ClusterScores[] ways = [.. request.Clusters.Select(grouping => new ClusterScores(sandwich, grouping))];
        double[][] meat = ClusterWays.Combine(request.Clusters, bootstrap.Meat);

        // No resample shows the error of what a single row or cluster fixes.
        meat.AddMultiple(1, ways.Length == 0 ? sandwich.UnseenMeat : ways[0].UnseenMeat);
        EffectiveDegrees degrees =
            ways.Length == 0 ? new RowShares(sandwich).Degrees : ClusterWays.Least([.. ways.Select(way => way.Degrees)]);
        return sandwich.Close(CovarianceKind.Bootstrap, meat, degrees) is { } found
            ? found with { Count = request.Resamples }
            : null;
    }
}
