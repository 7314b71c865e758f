using Steadfit.Numerics;

namespace Steadfit.Plots;

/// <summary>
/// Turns a measure's values into coordinates. It is linear unless a few values would squash the rest: then it is logarithmic
/// beyond the measure's yardstick, or it is broken and those values stand in a band at its end.
/// </summary>
internal sealed class Axis
{
    // Differences of two such values still fit in a double.
    private const double Largest = 1e302;
    private const double Margin = 0.05;
    private const double Band = 0.1;

    private readonly Measure measure;
    private readonly double? yardstick;
    private readonly double least, greatest;
    private readonly double? nearestBelow, nearestAbove;

    /// <summary>For values that hold no NaN.</summary>
    public Axis(Measure measure, ReadOnlySpan<double> values)
    {
        this.measure = measure;
        double[] all = RadixSort.Sorted(values);
        double[] includes = [.. measure.Includes.Where(value => Math.Abs(value) <= Largest)];
        ReadOnlySpan<double> kept = WithoutRemote(Within(all, 0, Largest), includes);
        double[] inside = kept.IsEmpty ? includes : [kept[0], kept[^1], .. includes];
        (least, greatest) = inside.Length == 0 ? (0, 1) : (inside.Min(), inside.Max());
        nearestBelow = all.Length > 0 && all[0] < least ? Array.FindLast(all, value => value < least) : null;
        nearestAbove = all.Length > 0 && all[^1] > greatest ? Array.Find(all, value => value > greatest) : null;
        yardstick = measure.Yardstick is > 0 and var unit && Math.Max(-least, greatest) > 8 * unit ? unit : null;

        double low = Transform(least), high = Transform(greatest), size = Math.Max(Math.Abs(low), Math.Abs(high));
        double margin = high - low > Math.Max(1e-13 * size, 1e-300) ? Margin * (high - low) : size > 1e-300 ? 0.1 * size : 1;
        (InnerMin, InnerMax) = (low - margin, high + margin);
        Min = InnerMin - (nearestBelow is null ? 0 : Band * (InnerMax - InnerMin));
        Max = InnerMax + (nearestAbove is null ? 0 : Band * (InnerMax - InnerMin));
    }

    public string Name => measure.Name;

    public string Title => yardstick is null ? Name : $"{Name} (compressed scale)";

    public bool IsReversed => measure.IsReversed;

    public TickFormat Format => measure.Format;

    /// <summary>The coordinates of the frame.</summary>
    public double Min { get; }

    /// <inheritdoc cref="Min"/>
    public double Max { get; }

    /// <summary>The coordinates between which the axis is to scale.</summary>
    public double InnerMin { get; }

    /// <inheritdoc cref="InnerMin"/>
    public double InnerMax { get; }

    public bool IsBroken => Min < InnerMin || Max > InnerMax;

    /// <summary>Whether every coordinate is the value itself.</summary>
    public bool IsLinear => yardstick is null && !IsBroken;

    /// <summary>The significant digits that fix a coordinate to well within a pixel, and a whole number exactly.</summary>
    public int Digits =>
        Format == TickFormat.Whole ? 10 : Math.Clamp(5 + (int)Math.Log10(Math.Max(-Min, Max) / (Max - Min)), 5, 17);

    public IEnumerable<double> Breaks => new[] { InnerMin, InnerMax }.Where(edge => edge > Min && edge < Max);

    /// <summary>The coordinate of a row's value, which is always within the frame.</summary>
    public double Place(double value) =>
        value <= nearestBelow ? (Min + InnerMin) / 2 :
        value >= nearestAbove ? (Max + InnerMax) / 2 :
        Math.Clamp(Transform(value), InnerMin, InnerMax);

    /// <summary>The coordinate that a value would have if the axis went on for ever.</summary>
    public double Transform(double value) =>
        yardstick is { } unit ? Math.Asinh(value / unit) : Math.Clamp(value, -Largest, Largest);

    public double ValueAt(double coordinate) => yardstick is { } unit ? unit * Math.Sinh(coordinate) : coordinate;

    /// <summary>How far along the frame a coordinate is, from 0 to 1.</summary>
    public double Share(double coordinate) => (IsReversed ? Max - coordinate : coordinate - Min) / (Max - Min);

    /// <summary>Ticks whose texts do not touch on an axis of this many pixels.</summary>
    public List<Tick> GetTicks(double length, bool isUpright)
    {
        var ticks = new List<Tick>();
        if (nearestBelow is { } below)
        {
            ticks.Add(new Tick(Place(below), (double.IsFinite(below) ? "≤" : "") + PlainText.Number(below, 3)));
        }

        if (nearestAbove is { } above)
        {
            ticks.Add(new Tick(Place(above), (double.IsFinite(above) ? "≥" : "") + PlainText.Number(above, 3)));
        }

        double from = ValueAt(InnerMin), to = ValueAt(InnerMax);
        int count = (int)Math.Clamp(length / (isUpright ? 48 : 70), 3, 8);
        List<Tick> regular = measure.Levels is { } levels ? Ticks.Named(levels, length)
            : yardstick is { } unit ? Ticks.Logarithmic(from, to, unit)
            : Ticks.Even(from, to, count, Format);
        foreach (Tick tick in regular.Select(tick => tick with { At = Transform(tick.At) }))
        {
            if (ticks.TrueForAll(other => Math.Abs(Share(other.At) - Share(tick.At)) * length >= Room(tick) + Room(other)))
            {
                ticks.Add(tick);
            }
        }

        return [.. ticks.OrderBy(tick => tick.At)];

        double Room(Tick tick) => isUpright ? 10 : (PlainText.Width(tick.Text, Sizes.Tick) / 2) + 4;
    }

    private static ReadOnlySpan<double> Within(ReadOnlySpan<double> sorted, double center, double reach)
    {
        while (!sorted.IsEmpty && Math.Abs(sorted[0] - center) > reach)
        {
            sorted = sorted[1..];
        }

        while (!sorted.IsEmpty && Math.Abs(sorted[^1] - center) > reach)
        {
            sorted = sorted[..^1];
        }

        return sorted;
    }

    /// <summary>Cuts at the first wide gap beyond the nearer half, so that a long smooth tail is never cut.</summary>
    private ReadOnlySpan<double> WithoutRemote(ReadOnlySpan<double> sorted, double[] includes)
    {
        if (sorted.Length < 4)
        {
            return sorted;
        }

        int middle = sorted.Length / 2;
        double center = sorted[middle], gap = measure.Yardstick > 0 ? 1e4 : 40;
        double shown = includes.Select(value => Math.Abs(value - center)).DefaultIfEmpty().Max(), reach = shown;

        // Outwards from the centre, always to the nearer side.
        for (int below = middle - 1, above = middle + 1; above - below <= sorted.Length;)
        {
            double down = below >= 0 ? center - sorted[below] : double.PositiveInfinity;
            double up = above < sorted.Length ? sorted[above] - center : double.PositiveInfinity, next = Math.Min(down, up);

            // Values that differ only by rounding are no bulk to protect.
            if (above - below - 1 > middle && reach > 1e-12 * Math.Abs(center) && next > gap * reach)
            {
                return Within(sorted, center, reach);
            }

            (below, above) = down < up ? (below - 1, above) : (below, above + 1);
            reach = Math.Max(next, shown);
        }

        return sorted;
    }
}
