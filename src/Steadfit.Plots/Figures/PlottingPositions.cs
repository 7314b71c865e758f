namespace Steadfit.Plots;

/// <summary>The probabilities at which a probability plot places its rows.</summary>
internal static class PlottingPositions
{
    private const int DigitBits = 11;

    /// <summary>Each row's (i - ½)/n, where i is its rank. Ties rank in the order of the rows; NaN has no rank.</summary>
    public static double[] Of(int rowCount, Func<int, double> valueAt)
    {
        int[] order = Order(rowCount, valueAt);
        int undefined = order.TakeWhile(i => double.IsNaN(valueAt(i))).Count();
        var probabilities = new double[rowCount];
        for (int rank = 0; rank < rowCount; rank++)
        {
            probabilities[order[rank]] = rank < undefined ? double.NaN : (rank - undefined + 0.5) / (rowCount - undefined);
        }

        return probabilities;
    }

    /// <summary>The rows in rising order of their values, NaN first, and ties in the order of the rows.</summary>
    public static int[] Order(int rowCount, Func<int, double> valueAt)
    {
        // A key is a value's leading bits followed by its row, so that most rows are ordered without comparing anything.
        ulong[] keys = new ulong[rowCount], spare = new ulong[rowCount];
        for (int i = 0; i < rowCount; i++)
        {
            keys[i] = ((ulong)LeadingBits(valueAt(i)) << 32) | (uint)i;
        }

        for (int shift = 32; shift < 64; shift += DigitBits)
        {
            Deal(keys, spare, shift);
            (keys, spare) = (spare, keys);
        }

        int[] order = Array.ConvertAll(keys, key => (int)key);
        Comparison<int> compare = (one, other) => valueAt(one).CompareTo(valueAt(other)) is not 0 and int by ? by : one - other;
        for (int start = 0, end = 1; start < rowCount; start = end++)
        {
            bool isOrdered = true;
            for (; end < rowCount && keys[end] >> 32 == keys[start] >> 32; end++)
            {
                isOrdered = isOrdered && compare(order[end - 1], order[end]) < 0;
            }

            if (!isOrdered)
            {
                order.AsSpan(start..end).Sort(compare);
            }
        }

        return order;
    }

    /// <summary>Never falls as the value rises.</summary>
    private static uint LeadingBits(double value)
    {
        int bits = BitConverter.SingleToInt32Bits((float)value + 0f);
        return double.IsNaN(value) ? 0 : (uint)(bits ^ ((bits >> 31) | int.MinValue));
    }

    /// <summary>One pass of a radix sort.</summary>
    private static void Deal(ulong[] keys, ulong[] sorted, int shift)
    {
        const int Digits = 1 << DigitBits;
        Span<int> starts = stackalloc int[Digits + 1];
        foreach (ulong key in keys)
        {
            starts[(int)((key >> shift) % Digits) + 1]++;
        }

        for (int digit = 1; digit < Digits; digit++)
        {
            starts[digit] += starts[digit - 1];
        }

        foreach (ulong key in keys)
        {
            sorted[starts[(int)((key >> shift) % Digits)]++] = key;
        }
    }
}
