using System.Runtime.InteropServices;

namespace Steadfit.Numerics;

/// <summary>A stable sort of positions by their values, in linear time unless many differ only in their last digits.</summary>
internal static class Ranking
{
    private const int DigitBits = 11;

    /// <summary>The rows in rising order of their values, NaN first, and ties in the order of the rows.</summary>
    public static int[] Order(int rowCount, Func<int, double> valueAt)
    {
        // A key is a value's leading bits followed by its row, so that most rows are ordered without comparing anything.
        Span<ulong> keys = Allocate(rowCount), spare = Allocate(rowCount);
        for (int i = 0; i < rowCount; i++)
        {
            keys[i] = ((ulong)LeadingBits(valueAt(i)) << 32) | (uint)i;
        }

        for (int shift = 32; shift < 64; shift += DigitBits)
        {
            Deal(keys, spare, shift);
            Span<ulong> dealt = spare;
            spare = keys;
            keys = dealt;
        }

        var order = new int[rowCount];
        for (int rank = 0; rank < rowCount; rank++)
        {
            order[rank] = (int)keys[rank];
        }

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

    private static Span<ulong> Allocate(int length) => MemoryMarshal.Cast<double, ulong>(HugePages.Allocate(length).AsSpan());

    /// <summary>Never falls as the value rises.</summary>
    private static uint LeadingBits(double value)
    {
        int bits = BitConverter.SingleToInt32Bits((float)value + 0f);
        return double.IsNaN(value) ? 0 : (uint)(bits ^ ((bits >> 31) | int.MinValue));
    }

    /// <summary>One pass of a radix sort.</summary>
    private static void Deal(ReadOnlySpan<ulong> keys, Span<ulong> sorted, int shift)
    {
        const int Digits = 1 << DigitBits;
        Span<int> starts = stackalloc int[Digits + 1];
        starts.Clear();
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
