namespace Steadfit;

/// <summary>Which of the built-in methods are made to withstand a cluster of bad leverage points.</summary>
internal static class Resistance
{
    public static bool IsHigh(IEstimator? estimator) => estimator is Reweighted reweighted
        ? IsHigh(reweighted.Initial)
        : estimator is TrimmedEstimator or AdaptiveCoverage or BBEstimator or MedianBall or Hbreg
            or SEstimator or MMEstimator or TauEstimator;
}
