namespace Steadfit.Numerics;

/// <summary>How some values repeat.</summary>
/// <param name="Commonest">The least, if several are as common.</param>
/// <param name="Copies">How many times it occurs.</param>
/// <param name="Distinct">The number of different values.</param>
internal readonly record struct Ties(double Commonest, int Copies, int Distinct)
{
    public static Ties Among(ReadOnlySpan<double> unsorted)
    {
        double[] values = RadixSort.Sorted(unsorted);
        (double commonest, int most, int distinct) = (0, 0, 0);
        for (int first = 0, end = 0; first < values.Length; first = end, distinct++)
        {
            while (end < values.Length && values[end].Equals(values[first]))
            {
                end++;
            }

            (commonest, most) = end - first > most ? (values[first], end - first) : (commonest, most);
        }

        return new Ties(commonest, most, distinct);
    }
}
