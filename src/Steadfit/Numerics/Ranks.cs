namespace Steadfit.Numerics;

internal static class Ranks
{
    /// <summary>Each value's place in their order. Ties share the mean of theirs.</summary>
    public static double[] Of(ReadOnlySpan<double> values) => Of(values, RadixSort.Order(values));

    /// <summary>The same, where that order is known.</summary>
    public static double[] Of(ReadOnlySpan<double> values, int[] order)
    {
        var ranks = new double[values.Length];
        for (int first = 0, end = 0; first < order.Length; first = end)
        {
            while (end < order.Length && values[order[end]].Equals(values[order[first]]))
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
