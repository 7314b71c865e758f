namespace Steadfit.Numerics;

/// <summary>Order statistics in linear time. The input is left as it is, and must hold no NaN. One thread at a time.</summary>
internal sealed class Selector(int capacity)
{
    private Matrix? buffer;
    private SampledSelect? sampled;

    /// <summary>The value of the given rank, counted from 1.</summary>
    public double Smallest(ReadOnlySpan<double> values, int rank) => Find(values, default(Identity), rank - 1, false).Value;

    /// <summary>The |value - center| of the given rank, counted from 1.</summary>
    public double SmallestMagnitude(ReadOnlySpan<double> values, int rank, double center = 0) =>
        Find(values, new Deviation(center), rank - 1, false).Value;

    /// <summary>The same, in a single pass if it lies within the given share of a guess.</summary>
    public double SmallestMagnitudeNear(ReadOnlySpan<double> values, int rank, double guess, double share)
    {
        if (values.Length >= SampledSelect.FewestValues)
        {
            return SmallestMagnitude(values, rank);
        }

        Span<double> room = RoomFor(values.Length);
        var bracket = new Bracket(values, guess * (1 - share), guess * (1 + share), room);
        Simd.Run(ref bracket, values.Length);
        int index = rank - 1 - bracket.Below;
        return index >= 0 && index < bracket.Within
            ? QuickSelect.Find(room, bracket.Within, index).Value
            : SmallestMagnitude(values, rank);
    }

    public double Median(ReadOnlySpan<double> values)
    {
        (double low, double high) = Middle(values, default(Identity));
        return (low / 2) + (high / 2);
    }

    /// <summary>med |value - center|.</summary>
    public double MedianMagnitude(ReadOnlySpan<double> values, double center = 0)
    {
        (double low, double high) = Middle(values, new Deviation(center));
        return (low / 2) + (high / 2);
    }

    /// <summary>√med(value²), which for an even count is not quite the median magnitude.</summary>
    public double RootMedianSquare(ReadOnlySpan<double> values)
    {
        (double low, double high) = Middle(values, new Deviation(0));
        return low == high ? low : double.Hypot(low, high) / Math.Sqrt(2);
    }

    /// <summary>
    /// Marks with 1 the <paramref name="count"/> values of least magnitude, ties going to the earlier, and the rest with 0.
    /// </summary>
    public Trimming Trim(ReadOnlySpan<double> values, int count, Span<double> mask) =>
        Trimming.Mark(values, count, SmallestMagnitude(values, count), mask);

    private (double Low, double High) Middle<TOperator>(ReadOnlySpan<double> values, TOperator map)
        where TOperator : struct, IOperator
    {
        (double value, double next) = Find(values, map, (values.Length - 1) / 2, wantsNext: values.Length % 2 == 0);
        return values.Length % 2 == 0 ? (value, next) : (value, value);
    }

    private (double Value, double Next) Find<TOperator>(ReadOnlySpan<double> values, TOperator map, int index, bool wantsNext)
        where TOperator : struct, IOperator
    {
        if (values.Length >= SampledSelect.FewestValues && (sampled ??= new()).Find(values, map, index, wantsNext) is { } found)
        {
            return found;
        }

        Span<double> room = RoomFor(values.Length);
        Spans.Map(values, map, room);
        return QuickSelect.Find(room, values.Length, index, wantsNext);
    }

    /// <summary>Many values seldom need a copy, so there is room for them only once they do.</summary>
    private Span<double> RoomFor(int count)
    {
        if (buffer is null || buffer.RowCount < count + QuickSelect.Padding)
        {
            buffer = new Matrix(Math.Max(count, Math.Min(capacity, SampledSelect.FewestValues)) + QuickSelect.Padding, 1);
        }

        return buffer[0][..(count + QuickSelect.Padding)];
    }
}
