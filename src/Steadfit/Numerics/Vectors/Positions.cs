using System.Numerics;
using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>Finds the positions whose magnitude lies in (low, high], skipping the others a vector at a time.</summary>
internal ref struct Positions(ReadOnlySpan<double> values, double low, double high, Span<int> found) : IKernel
{
    private readonly ReadOnlySpan<double> values = values;
    private readonly Span<int> found = found;

    public int Count { get; private set; }

    /// <summary>Writes the positions in ascending order until <paramref name="found"/> is full, and returns how many.</summary>
    public static int Between(ReadOnlySpan<double> values, double low, double high, Span<int> found)
    {
        var kernel = new Positions(values, low, high, found);
        Simd.Run(ref kernel, values.Length);
        return kernel.Count;
    }

    public static int[] Beyond(ReadOnlySpan<double> values, double bound)
    {
        var found = new int[values.Length - Spans.CountWithin(values, bound)];
        Between(values, bound, double.PositiveInfinity, found);
        return found;
    }

    /// <summary>The first position whose magnitude is exactly this, or -1.</summary>
    public static int OfMagnitude(ReadOnlySpan<double> values, double magnitude)
    {
        int position = -1;
        Between(values, Math.BitDecrement(magnitude), magnitude, new Span<int>(ref position));
        return position;
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref Simd.Origin(values);
        T floor = T.All(low), ceiling = T.All(high);
        Span<int> positions = found;
        int count = Count;
        for (nint i = start; i < end && count < positions.Length; i += T.Count)
        {
            T magnitude = T.Abs(T.Load(ref x, i));
            uint bits = T.LessBits(floor, magnitude) & ~T.LessBits(ceiling, magnitude);
            for (; bits != 0 && count < positions.Length; bits &= bits - 1)
            {
                positions[count++] = (int)i + BitOperations.TrailingZeroCount(bits);
            }
        }

        Count = count;
    }
}
