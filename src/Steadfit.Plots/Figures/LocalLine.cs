using Steadfit.Numerics;

namespace Steadfit.Plots;

/// <summary>
/// A line through the points around one of them, with tricube and bisquare weights (Cleveland, 1979). One thread at a time.
/// </summary>
/// <param name="xs">Ascending.</param>
/// <param name="ys">One for each.</param>
internal sealed class LocalLine(double[] xs, double[] ys)
{
    private const int Steps = 6;

    // In median absolute residuals: a row this far from the line has no weight.
    private const double Reach = 6;

    private readonly Selector selector = new(xs.Length);
    private readonly double[] offsets = new double[xs.Length], residuals = new double[xs.Length];

    public double LevelAt(int center)
    {
        (int start, int end, double width) = FindWindow(center);
        Span<double> x = offsets.AsSpan(start..end), r = residuals.AsSpan(start..end), y = ys.AsSpan(start..end);
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = width > 0 ? (xs[start + i] - xs[center]) / width : 0;
        }

        (double level, double slope) = (selector.Median(y), 0);
        for (int step = 0; step < Steps && double.IsFinite(level) && double.IsFinite(slope); step++)
        {
            for (int i = 0; i < x.Length; i++)
            {
                r[i] = y[i] - level - (slope * x[i]);
            }

            // Near the largest numbers a difference can overflow, and then no row has a weight.
            double reach = r.Contains(double.NaN) ? 0 : Reach * selector.MedianMagnitude(r);
            double w = 0, wx = 0, wxx = 0, wr = 0, wxr = 0;
            for (int i = 0; i < x.Length; i++)
            {
                if (Math.Abs(r[i]) < reach)
                {
                    double closeness = 1 - Math.Abs(x[i] * x[i] * x[i]), share = r[i] / reach, fit = 1 - (share * share);
                    double weight = closeness * closeness * closeness * fit * fit;
                    (w, wx, wxx) = (w + weight, wx + (weight * x[i]), wxx + (weight * x[i] * x[i]));
                    (wr, wxr) = (wr + (weight * r[i]), wxr + (weight * x[i] * r[i]));
                }
            }

            if (w == 0)
            {
                break;
            }

            // Rows that share one x give a level and no slope.
            double spread = wxx - (wx * wx / w), tilt = spread > 1e-9 * w ? (wxr - (wx * wr / w)) / spread : 0;
            (level, slope) = (level + ((wr - (tilt * wx)) / w), slope + tilt);
        }

        return level;
    }

    /// <summary>The nearest points, with all that are as near as the farthest of them, and its distance.</summary>
    private (int Start, int End, double Width) FindWindow(int center)
    {
        // The window holds 70% of 20 rows and 20% of 3,000, so that more rows show finer detail.
        int count = (int)(1.5 * Math.Pow(xs.Length, 0.75)), start = center, end = center + 1;
        double width = 0;
        while (end - start < xs.Length)
        {
            bool isLeft = start > 0 && (end == xs.Length || xs[center] - xs[start - 1] < xs[end] - xs[center]);
            double distance = isLeft ? xs[center] - xs[start - 1] : xs[end] - xs[center];
            if (end - start >= count && distance > width)
            {
                break;
            }

            (start, end, width) = isLeft ? (start - 1, end, distance) : (start, end + 1, distance);
        }

        return (start, end, width);
    }
}
