using System.Buffers;

namespace Steadfit.Numerics;

/// <summary>
/// Sorts in linear time however skewed or tied the values are: by the digits of their nearest floats, and then by comparisons
/// where a float cannot tell them apart. The values must hold no NaN.
/// </summary>
internal static class RadixSort
{
    // Fewer values are sorted sooner by insertion.
    private const int FewestValues = 40;

    // From here on three passes over wide digits cost less than four over narrow ones.
    private const int FewestForWideDigits = 1500, NarrowDigit = 8, WideDigit = 11;

    // Larger buffers are not worth holding on to.
    private const int MostPooled = 1 << 16;

    public static double[] Sorted(ReadOnlySpan<double> values) => RowSets.Take(values, Order(values));

    /// <summary>The positions in ascending order of their values. Ties keep their order.</summary>
    public static int[] Order(ReadOnlySpan<double> values)
    {
        int[] order = GC.AllocateUninitializedArray<int>(values.Length);
        if (values.Length < FewestValues)
        {
            RowSets.Number(order);
            ByInsertion(values, order);
            return order;
        }

        bool isPooled = values.Length <= MostPooled;
        ulong[] buffer = isPooled ? ArrayPool<ulong>.Shared.Rent(2 * values.Length) : new ulong[2L * values.Length];
        Span<ulong> keys = ByFloats(values, buffer.AsSpan(0, values.Length), buffer.AsSpan(values.Length, values.Length));
        (int first, bool isInOrder) = (0, true);
        for (int i = 0; i < keys.Length; i++)
        {
            order[i] = (int)keys[i];
            if (i + 1 < keys.Length && (keys[i] ^ keys[i + 1]) >> 32 == 0)
            {
                isInOrder &= values[order[i]] <= values[(int)keys[i + 1]];
                continue;
            }

            if (!isInOrder)
            {
                ByComparisons(values, order.AsSpan(first..(i + 1)));
            }

            (first, isInOrder) = (i + 1, true);
        }

        if (isPooled)
        {
            ArrayPool<ulong>.Shared.Return(buffer);
        }

        return order;
    }

    /// <summary>One of the two buffers, sorted: each key has a float in its high half and its position in the low.</summary>
    private static Span<ulong> ByFloats(ReadOnlySpan<double> values, Span<ulong> keys, Span<ulong> spare)
    {
        ulong differing = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            // Adding 0 turns -0 into it. The flips make the bits rise as the value does.
            int bits = BitConverter.SingleToInt32Bits((float)values[i] + 0f);
            keys[i] = ((ulong)(uint)(bits ^ ((bits >> 31) | int.MinValue)) << 32) | (uint)i;
            differing |= keys[i] ^ keys[0];
        }

        int width = keys.Length < FewestForWideDigits ? NarrowDigit : WideDigit, mask = (1 << width) - 1;
        Span<int> starts = stackalloc int[1 << width];
        for (int shift = 32; shift < 64; shift += width)
        {
            if (((int)(differing >> shift) & mask) == 0)
            {
                continue;
            }

            starts.Clear();
            foreach (ulong key in keys)
            {
                starts[(int)(key >> shift) & mask]++;
            }

            for (int digit = 0, total = 0; digit < starts.Length; digit++)
            {
                (starts[digit], total) = (total, total + starts[digit]);
            }

            foreach (ulong key in keys)
            {
                spare[starts[(int)(key >> shift) & mask]++] = key;
            }

            Span<ulong> sorted = spare;
            spare = keys;
            keys = sorted;
        }

        return keys;
    }

    private static void ByComparisons(ReadOnlySpan<double> values, Span<int> order)
    {
        if (order.Length < FewestValues)
        {
            ByInsertion(values, order);
            return;
        }

        var pairs = new (double Value, int Position)[order.Length];
        for (int i = 0; i < pairs.Length; i++)
        {
            pairs[i] = (values[order[i]], order[i]);
        }

        Array.Sort(pairs);
        for (int i = 0; i < pairs.Length; i++)
        {
            order[i] = pairs[i].Position;
        }
    }

    private static void ByInsertion(ReadOnlySpan<double> values, Span<int> order)
    {
        for (int i = 1; i < order.Length; i++)
        {
            int position = order[i], j = i;
            for (double value = values[position]; j > 0 && value < values[order[j - 1]]; j--)
            {
                order[j] = order[j - 1];
            }

            order[j] = position;
        }
    }
}
