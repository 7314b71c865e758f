namespace Steadfit.Numerics;

internal static class Tails
{
    // As a ratio. Tied values are near each other whatever the gap.
    private const double LeastGap = 1.5;

    /// <summary>
    /// Whether the largest values are, by ratio, nearer each other than the next. A long tail thins out instead: of a Pareto
    /// law's, the last three are so bunched in at most 10% of samples, and the last four in 3%.
    /// </summary>
    /// <param name="far">Distances from the centre, beyond the bulk.</param>
    /// <param name="edge">That at which the bulk ends.</param>
    /// <param name="fewest">The smallest group.</param>
    public static bool EndInGroup(IEnumerable<double> far, double edge, int fewest)
    {
        double[] sorted = [.. far.OrderDescending(), edge];
        return Enumerable.Range(0, sorted.Length).Skip(fewest)
            .Any(k => sorted[k - 1] / sorted[k] > Math.Max(LeastGap, sorted[0] / sorted[k - 1]));
    }
}
