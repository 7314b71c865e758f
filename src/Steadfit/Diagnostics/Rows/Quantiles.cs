using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Order statistics of a column in which some values are undefined. One thread at a time.</summary>
internal sealed class Quantiles(int capacity)
{
    private readonly Selector selector = new(capacity);
    private readonly double[] defined = new double[capacity];

    /// <summary>med |value - center| over the defined values; NaN if there are none.</summary>
    public double MedianMagnitude(ReadOnlySpan<double> values, double center = 0)
    {
        int count = 0;
        foreach (double value in values)
        {
            defined[count] = Math.Min(Math.Abs(value - center), double.MaxValue);
            count += double.IsNaN(defined[count]) ? 0 : 1;
        }

        return count == 0 ? double.NaN : selector.Median(defined.AsSpan(0, count));
    }

    /// <summary>Between quartiles that are interpolated as R's are by default. Every value must be defined.</summary>
    public double InterquartileRange(ReadOnlySpan<double> values) => Quantile(values, 0.75) - Quantile(values, 0.25);

    private double Quantile(ReadOnlySpan<double> values, double probability)
    {
        double place = probability * (values.Length - 1), share = place - Math.Floor(place);
        double below = selector.Smallest(values, (int)place + 1);
        return share == 0 ? below : below + (share * (selector.Smallest(values, (int)place + 2) - below));
    }
}
