namespace Steadfit.Numerics;

internal static class Ranks
{
    /// <summary>Each value's place in their order. Ties share the mean of theirs.</summary>
    public static double[] Of(ReadOnlySpan<double> values)
    {
        double[] sorted = [.. values], ranks = new double[values.Length];
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, order);
        for (int first = 0, end = 0; first < order.Length; first = end)
        {
            while (end < order.Length && sorted[end].Equals(sorted[first]))
            {
                end++;
            }

            for (int k = first; k < end; k++)
            {
                ranks[order[k]] = (first + end) / 2.0;
            }
        }

        return ranks;
    }
}
