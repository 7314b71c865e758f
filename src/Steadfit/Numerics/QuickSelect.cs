using System.Numerics;
using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// Branch-free selection: count the values on each side of a pivot, then keep only the side that holds the rank.
/// Pivots come from a sample (Floyd and Rivest, 1975), ties leave in one round, and input that defeats the sample
/// switches to medians of medians (Blum et al., 1973), so the time is linear whatever the order.
/// </summary>
internal ref struct QuickSelect(Span<double> buffer, int count, int index, bool wantsNext, int allowance = 6) : IKernel
{
    /// <summary>The spare room that the buffer needs after the values.</summary>
    public const int Padding = Simd.MaxLanes;

    private const int FewValues = 24;
    private const int LargestSample = 512;

    private readonly Span<double> buffer = buffer;

    public (double Value, double Next) Result { get; private set; }

    /// <summary>The values that sorting would put at <paramref name="index"/> and after it. Scrambles the buffer.</summary>
    public static (double Value, double Next) Find(Span<double> buffer, int count, int index, bool wantsNext = false)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)count);
        var kernel = new QuickSelect(buffer[..(count + Padding)], count, index, wantsNext);
        Simd.Run(ref kernel, Simd.Pad(count));
        return kernel.Result;
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref Simd.Origin(buffer);
        Span<double> sample = stackalloc double[FewValues + Padding];
        int remaining = count, k = index;
        double leastDiscarded = double.PositiveInfinity;

        // The allowance is how many times the input's length may be scanned with sampled pivots.
        for (long budget = (long)allowance * count; remaining > FewValues;)
        {
            T.Store(T.All(double.NaN), ref x, remaining);
            budget -= remaining;
            double pivot = budget < 0 ? MedianOfMedians(buffer[..remaining])
                : remaining > 2048 ? PivotFromLargeSample(buffer[..remaining], k)
                : ByCounting<T>(
                    sample, remaining > 96 ? 16 : 8, Sample(buffer[..remaining], k, sample[..(remaining > 96 ? 16 : 8)]));
            T pivots = T.All(pivot);
            int less = 0, greater = 0;
            for (nint i = 0; i < remaining; i += T.Count)
            {
                T values = T.Load(ref x, i);
                less += BitOperations.PopCount(T.LessBits(values, pivots));
                greater += BitOperations.PopCount(T.LessBits(pivots, values));
            }

            int notGreater = remaining - greater;
            if (k >= less && k < notGreater)
            {
                bool isNextTied = !wantsNext || k + 1 < notGreater;
                Result = (pivot, isNextTied ? pivot : LeastAbove<T>(ref x, remaining, pivot, leastDiscarded));
                return;
            }

            // Flipping the signs of both sides turns "less" into "greater", so one loop keeps either side.
            T side = T.All(k < less ? 1 : -1), limit = pivots * side;
            nint kept = 0;
            for (nint i = 0; i < remaining; i += T.Count)
            {
                T values = T.Load(ref x, i);
                uint bits = T.LessBits(values * side, limit);
                T.StoreChosen(values, bits, ref x, kept);
                kept += BitOperations.PopCount(bits);
            }

            (leastDiscarded, k, remaining) = k < less ? (pivot, k, less) : (leastDiscarded, k - notGreater, greater);
        }

        double value = ByCounting<T>(buffer, remaining, k);
        Result = (value, !wantsNext ? value : k + 1 < remaining ? ByCounting<T>(buffer, remaining, k + 1) : leastDiscarded);
    }

    /// <summary>The largest value that has at most <paramref name="index"/> values below it.</summary>
    [MethodImpl(Simd.Hot)]
    private static double ByCounting<T>(Span<double> values, int count, int index)
        where T : struct, ILanes<T>
    {
        ref double x = ref Simd.Origin(values);
        T best = T.All(double.NegativeInfinity), one = T.All(1), limit = T.All(index + 0.5);
        T.Store(best, ref x, count);
        for (nint i = 0; i < count; i += T.Count)
        {
            T candidates = T.Load(ref x, i), below = default;
            for (nint j = 0; j < count; j++)
            {
                below += T.IfLess(T.All(Unsafe.Add(ref x, j)), candidates, one, default);
            }

            candidates = T.IfLess(below, limit, candidates, best);
            best = T.IfLess(best, candidates, candidates, best);
        }

        return T.Largest(best);
    }

    [MethodImpl(Simd.Hot)]
    private static double LeastAbove<T>(ref double x, int count, double pivot, double otherwise)
        where T : struct, ILanes<T>
    {
        T least = T.All(otherwise);
        for (nint i = 0; i < count; i += T.Count)
        {
            T values = T.Load(ref x, i);
            values = T.IfLess(T.All(pivot), values, values, least);
            least = T.IfLess(values, least, values, least);
        }

        return -T.Largest(least * T.All(-1));
    }

    /// <summary>
    /// Fills the sample, and returns the index in it of a pivot that likely leaves the rank on the smaller side.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static int Sample(ReadOnlySpan<double> values, int index, Span<double> sample)
    {
        // Steps of the golden ratio spread evenly and share no period with the data.
        uint fraction = 0;
        for (int i = 0; i < sample.Length; i++)
        {
            fraction += 2654435769;
            sample[i] = values[(int)(((ulong)fraction * (uint)values.Length) >> 32)];
        }

        double share = (index + 0.5) / values.Length;
        double margin = Math.Sqrt(sample.Length * share * (1 - share)) * (sample.Length > 16 ? 2 : 0.7);
        return Math.Clamp((int)((share * sample.Length) + (share < 0.5 ? margin : -margin)), 0, sample.Length - 1);
    }

    private static double PivotFromLargeSample(ReadOnlySpan<double> values, int index)
    {
        int size = Math.Min(LargestSample, values.Length / 32);
        Span<double> sample = stackalloc double[LargestSample + Padding];
        return Find(sample, size, Sample(values, index, sample[..size])).Value;
    }

    private static double MedianOfMedians(Span<double> values)
    {
        int groups = values.Length / 5;
        var medians = new double[groups + Padding];
        for (int group = 0; group < groups; group++)
        {
            Span<double> five = values.Slice(5 * group, 5);
            five.Sort();
            medians[group] = five[2];
        }

        var kernel = new QuickSelect(medians, groups, groups / 2, wantsNext: false, allowance: 0);
        Simd.Run(ref kernel, Simd.Pad(groups));
        return kernel.Result.Value;
    }
}
