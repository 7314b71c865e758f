using System.Numerics;
using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// Selection among many values in one pass and without a copy: a sample brackets the rank, and only the few values inside the
/// bracket are kept (Floyd and Rivest, 1975). Those at its ends are only counted, so ties cannot fill the buffer.
/// </summary>
internal sealed class SampledSelect
{
    /// <summary>With fewer values, the bracket holds too large a share of them to save anything.</summary>
    public const int FewestValues = 30_000;

    private const int ValuesPerDraw = 48, MostDraws = 16_384;

    // In standard deviations of the rank in the sample: unordered values then miss the bracket once in 15,000 times.
    private const double Margin = 4;

    // The buffer is checked for room after this many values.
    private const int Stretch = 1024;

    private double[] buffer = [];
    private int[] positions = [];
    private int drawnFrom;

    /// <summary>The positions of the sample of so many values.</summary>
    public static int[] Draw(int count) => new RandomStream(0, 0).SpreadRows(count, DrawsAmong(count));

    /// <summary>As <see cref="QuickSelect.Find"/>, for a function of the values. Null if the sample misled.</summary>
    public (double Value, double Next)? Find<TOperator>(ReadOnlySpan<double> values, TOperator map, int index, bool wantsNext)
        where TOperator : struct, IOperator
    {
        int draws = DrawsAmong(values.Length);

        // The buffer first holds two copies of the sample, and then the values inside the bracket.
        int bracketed = (int)(1.25 * Margin * values.Length / Math.Sqrt(draws)) + Stretch;
        int room = Math.Max(bracketed + QuickSelect.Padding, 2 * (draws + QuickSelect.Padding));
        buffer = buffer.Length >= room ? buffer : GC.AllocateUninitializedArray<double>(room);
        (double low, double high) = Enclose(values, map, (index + 0.5) / values.Length, draws);
        var counts = new Kernel<TOperator>(values, map, low, high, buffer);
        for (; counts.First < values.Length; counts.First += Stretch)
        {
            if (counts.Inside + Stretch + QuickSelect.Padding > buffer.Length)
            {
                return null;
            }

            Simd.Run(ref counts, Math.Min(Stretch, values.Length - counts.First));
        }

        int last = wantsNext ? index + 1 : index, inside = counts.Inside, skipped = values.Length - counts.AboveLow;
        if (index < counts.BelowLow || last >= values.Length - counts.AboveHigh)
        {
            return null;
        }

        return index >= skipped && last < skipped + inside
            ? QuickSelect.Find(buffer, inside, index - skipped, wantsNext)
            : (At(index - skipped), At(last - skipped));

        // At most one of the two is inside, so the buffer is scrambled only once.
        double At(int k) => k < 0 ? low : k >= inside ? high : QuickSelect.Find(buffer, inside, k).Value;
    }

    private static int DrawsAmong(int count) => Math.Min(MostDraws, count / ValuesPerDraw);

    private (double Low, double High) Enclose<TOperator>(ReadOnlySpan<double> values, TOperator map, double share, int draws)
        where TOperator : struct, IOperator
    {
        Span<double> sample = buffer.AsSpan(0, draws), copy = buffer.AsSpan(draws + QuickSelect.Padding);
        positions = drawnFrom == values.Length ? positions : Draw(drawnFrom = values.Length);
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = values[positions[i]];
        }

        Spans.Map(sample, map, sample);
        sample.CopyTo(copy);
        double reach = Margin * (Math.Sqrt(draws * share * (1 - share)) + 1);
        int first = (int)Math.Floor((share * draws) - reach), last = (int)((share * draws) + reach);
        return (
            first < 0 ? double.NegativeInfinity : QuickSelect.Find(buffer, draws, first).Value,
            last >= draws ? double.PositiveInfinity : QuickSelect.Find(copy, draws, last).Value);
    }

    private ref struct Kernel<TOperator>(ReadOnlySpan<double> values, TOperator map, double low, double high, double[] kept)
        : IKernel
        where TOperator : struct, IOperator
    {
        private readonly ReadOnlySpan<double> values = values;

        public int First { get; set; }

        public int BelowLow { get; private set; }

        public int AboveLow { get; private set; }

        public int Inside { get; private set; }

        public int AboveHigh { get; private set; }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double x = ref Simd.Origin(values[First..]);
            ref double to = ref kept[0];
            TOperator function = map;
            T floor = T.All(low), ceiling = T.All(high);
            int belowLow = BelowLow, aboveLow = AboveLow, inside = Inside, aboveHigh = AboveHigh;
            for (nint i = start; i < end; i += T.Count)
            {
                T value = function.Apply(T.Load(ref x, i));
                uint isAbove = T.LessBits(floor, value), isInside = isAbove & T.LessBits(value, ceiling);
                T.StoreChosen(value, isInside, ref to, inside);
                inside += BitOperations.PopCount(isInside);
                aboveLow += BitOperations.PopCount(isAbove);
                belowLow += BitOperations.PopCount(T.LessBits(value, floor));
                aboveHigh += BitOperations.PopCount(T.LessBits(ceiling, value));
            }

            (BelowLow, AboveLow, Inside, AboveHigh) = (belowLow, aboveLow, inside, aboveHigh);
        }
    }
}
