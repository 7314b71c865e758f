using System.Runtime.Intrinsics;

namespace Steadfit;

/// <summary>Keeps NaN and infinity out of data and out of answers.</summary>
internal static class Finite
{
    public static double? OrNull(double value) => double.IsFinite(value) ? value : null;

    /// <summary>The index of the first value that is NaN or infinite, or -1.</summary>
    public static int IndexOfOther(ReadOnlySpan<double> values)
    {
        // x - x has no bit set unless x is NaN or infinite. 128 bits keep up with memory, and can be compiled ahead of time.
        const int Block = 8;
        int i = 0;
        for (; i <= values.Length - Block; i += Block)
        {
            ReadOnlySpan<double> block = values.Slice(i, Block);
            Vector128<double> a = Vector128.Create(block), b = Vector128.Create(block[2..]);
            Vector128<double> c = Vector128.Create(block[4..]), d = Vector128.Create(block[6..]);
            if (((a - a) | (b - b) | (c - c) | (d - d)).AsInt64() != Vector128<long>.Zero)
            {
                break;
            }
        }

        for (; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                return i;
            }
        }

        return -1;
    }
}
