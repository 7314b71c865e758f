using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Order statistics of a column in which some values are undefined. One thread at a time.</summary>
internal sealed class Quantiles(int rowCount)
{
    private readonly Matrix buffer = new(rowCount + QuickSelect.Padding, 1);

    /// <summary>med |value - center| over the defined values; NaN if there are none.</summary>
    public double MedianMagnitude(Func<int, double> valueAt, double center = 0)
    {
        Span<double> defined = buffer[0];
        int count = 0;
        for (int i = 0; i < rowCount; i++)
        {
            defined[count] = Math.Min(Math.Abs(valueAt(i) - center), double.MaxValue);
            count += double.IsNaN(defined[count]) ? 0 : 1;
        }

        if (count == 0)
        {
            return double.NaN;
        }

        (double low, double high) = QuickSelect.Find(defined, count, (count - 1) / 2, wantsNext: count % 2 == 0);
        return (low / 2) + ((count % 2 == 0 ? high : low) / 2);
    }

    /// <summary>Between quartiles that are interpolated as R's are by default. Every value must be defined.</summary>
    public double InterquartileRange(Func<int, double> valueAt) => Quantile(valueAt, 0.75) - Quantile(valueAt, 0.25);

    private double Quantile(Func<int, double> valueAt, double probability)
    {
        Span<double> values = buffer[0];
        for (int i = 0; i < rowCount; i++)
        {
            values[i] = valueAt(i);
        }

        double place = probability * (rowCount - 1), share = place - Math.Floor(place);
        (double below, double above) = QuickSelect.Find(values, rowCount, (int)place, wantsNext: share > 0);
        return share == 0 ? below : below + (share * (above - below));
    }
}
