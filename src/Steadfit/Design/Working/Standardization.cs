using Steadfit.Numerics;

namespace Steadfit;

/// <summary>How one column became a working column: (x - Center) / Unit.</summary>
/// <param name="Center">A median, or 0 in a model without an intercept.</param>
/// <param name="Unit">A power of two, so that dividing by it is exact.</param>
/// <param name="IsContinuous">Whether the column has more than two values and no value fills half of it.</param>
/// <param name="Largest">The largest magnitude in the working column, before prior weights.</param>
internal readonly record struct Standardization(double Center, double Unit, bool IsContinuous, double Largest)
{
    // The centre and unit only condition the arithmetic, so a sample's are as good as the whole column's.
    private const int SampleSize = 1001;
    private const double LargestAllowed = 1e300;

    /// <summary>The size of the centre in working units: how much coarser than it looks the column's rounding is.</summary>
    public double Offset => Math.Abs(Center) / Unit;

    /// <summary>The share of each value that may be rounding, for a source that is coarser than doubles; otherwise 0.</summary>
    public double SourceRounding { get; init; }

    /// <summary>Whether the column was computed from the source's, which then gave it no rounding of its own.</summary>
    public bool IsComputed { get; init; }

    public static Standardization Apply(ReadOnlySpan<double> values, bool isCentered, Span<double> working)
    {
        ReadOnlySpan<double> sample = values.Length <= SampleSize ? values : Sample(values);
        var selector = new Selector(sample.Length);
        double median = selector.Smallest(sample, (sample.Length + 1) / 2), center = isCentered ? median : 0;
        double mad = selector.SmallestMagnitude(sample, (sample.Length / 2) + 1, median);
        double spread = isCentered ? mad : selector.SmallestMagnitude(sample, (sample.Length / 2) + 1);
        double unit = PowerOfTwo(spread > 0 ? spread : SpreadOfUntied(values, center));
        double largest = Write(values, center, unit, working);
        if (largest > LargestAllowed)
        {
            unit = PowerOfTwo(Spans.LargestMagnitude(values) / (LargestAllowed / 4));
            largest = Write(values, center, unit, working);
        }

        return new Standardization(center, unit, mad > 0 && HasThreeValues(sample), largest);
    }

    /// <summary>Returns the largest magnitude, which is read from each stretch while that is in the cache.</summary>
    private static double Write(ReadOnlySpan<double> values, double center, double unit, Span<double> working)
    {
        double largest = 0;
        for (int start = 0; start < values.Length; start += RowChunks.FewestRows)
        {
            Span<double> stretch = working.Slice(start, Math.Min(RowChunks.FewestRows, values.Length - start));
            Spans.Map(values.Slice(start, stretch.Length), new Affine(1 / unit, -center / unit), stretch);
            largest = Math.Max(largest, Spans.LargestMagnitude(stretch));
        }

        return largest;
    }

    private static double[] Sample(ReadOnlySpan<double> values)
    {
        int[] rows = new RandomStream(0, 0).SpreadRows(values.Length, SampleSize);
        var sample = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            sample[i] = values[rows[i]];
        }

        return sample;
    }

    /// <summary>The lower quartile of the first deviations that are not 0, since a few of them may be sentinels.</summary>
    private static double SpreadOfUntied(ReadOnlySpan<double> values, double center)
    {
        var untied = new double[Math.Min(values.Length, SampleSize)];
        int count = 0;
        for (int i = 0; i < values.Length && count < untied.Length; i++)
        {
            untied[count] = values[i];
            count += values[i] == center ? 0 : 1;
        }

        return count == 0 ? 1 : new Selector(count).SmallestMagnitude(untied.AsSpan(0, count), (count + 3) / 4, center);
    }

    private static bool HasThreeValues(ReadOnlySpan<double> values)
    {
        double first = values[0], second = first;
        foreach (double value in values)
        {
            if (value != first && value != second && second != first)
            {
                return true;
            }

            second = value != first ? value : second;
        }

        return false;
    }

    private static double PowerOfTwo(double value) => Math.ScaleB(1, Math.Clamp(Math.ILogB(value), -1000, 1000));
}
