namespace Steadfit;

/// <summary>What can be expected of a method, and of one of its fits, against a cluster of bad leverage points.</summary>
internal static class Resistance
{
    /// <summary>Whether the method is made to withstand one.</summary>
    public static bool IsHigh(IEstimator? estimator) => estimator switch
    {
        Reweighted reweighted => IsHigh(reweighted.Initial),
        MMEstimator mm => IsHigh(mm.Start),
        TrimmedEstimator or AdaptiveCoverage or BBEstimator or MedianBall or Hbreg or SEstimator or TauEstimator => true,
        _ => false,
    };

    /// <summary>
    /// Whether this fit came from a search for the bulk of the data, and so needs no second opinion. BB and MBA try only a few
    /// subsets, and hbreg may have chosen least squares.
    /// </summary>
    public static bool RestsOnSearch(RegressionFit fit) =>
        fit.Details is { Search: not null } or { Hbreg.Chosen: not HbregAttractor.Consistent };
}
