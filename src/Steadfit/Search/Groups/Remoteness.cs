using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// How far each row's predictors are from the bulk's, in the bulk's standard deviations. An ellipsoid sees a group in any
/// direction, but a tight cluster can pull it inside; a single direction sees even that, if it points the right way.
/// </summary>
internal static class Remoteness
{
    /// <summary>Normal data has about one row in 16,000 beyond this.</summary>
    public const double Far = 4;

    private const double FarNormalQuantile = 3.83, NormalInterquartileRange = 1.349, Largest = 1e100;
    private const int ConcentrationSteps = 3, MostRowsFitted = 20_000;

    /// <summary>Along one direction. Null if half of the rows coincide in it.</summary>
    public static double[]? Along(Matrix rows, double[] direction)
    {
        double[] values = Directions.Project(rows, direction);
        (double center, double spread) = LocateBulk(RadixSort.Sorted(values));
        if (spread is not (> 1 / Largest and < Largest))
        {
            return null;
        }

        foreach (ref double value in values.AsSpan())
        {
            value = Math.Min(Math.Abs(value - center) / spread, Largest);
        }

        return values;
    }

    /// <summary>In all the predictors at once, shifted so that <see cref="Far"/> is as rare as in one direction.</summary>
    public static double[]? Overall(PredictorSpace space, Matrix rows, Workers workers)
    {
        double shift = (Far * Far) - ChiSquared(FarNormalQuantile, space.Axes.Count);
        return Distances(space, rows, workers) is { } distances
            ? Array.ConvertAll(distances, distance => Math.Sqrt(Math.Max(0, (distance * distance) + shift)))
            : null;
    }

    public static double[]? Distances(PredictorSpace space, Matrix rows, Workers workers)
    {
        (Matrix located, int[] columns) = space.Locate(rows);
        return Distances(located, columns, workers);
    }

    /// <summary>Mahalanobis distances, from the ball around the medians after concentration steps (Olive, 2004).</summary>
    public static double[]? Distances(Matrix rows, int[] columns, Workers workers)
    {
        int count = Math.Min(rows.RowCount, Math.Max(MostRowsFitted, 50 * columns.Length));
        int half = (count + columns.Length + 1) / 2;
        Matrix fitted = count < rows.RowCount ? rows.TakeRows(new RandomStream(0, 0).SpreadRows(rows.RowCount, count)) : rows;
        Affine[] scalings = PointCloud.Scalings(fitted, columns);
        var cloud = new Matrix(count, columns.Length + 1);
        PointCloud.Fill(cloud, fitted, 0, columns, scalings);
        var ellipsoids = new EllipsoidFitter(cloud, workers);
        var shape = new double[EllipsoidFitter.ShapeLength(columns.Length + 1)];
        var squares = new double[count];
        double far = ChiSquared(FarNormalQuantile, columns.Length), marked = 0;
        ellipsoids.ComputeEuclideanDistances();
        ellipsoids.KeepNearest(half);
        for (int step = 0; step < ConcentrationSteps + 2; step++)
        {
            marked = Spans.Dot(ellipsoids.Mask, ellipsoids.Mask);
            ellipsoids.Refit(shape);
            Spans.Map(ellipsoids.ComputeDistances(shape), new Affine(marked, -1), squares);
            double median = ellipsoids.Selector.Median(squares);
            if (!(median > 1e-9))
            {
                return null;
            }

            // Half of the rows give too noisy a shape, so the last steps take in all that are not far.
            bool isConcentrating = step < ConcentrationSteps;
            double consistency = ChiSquared(0, columns.Length) / median;
            Spans.Map(squares, new Affine(step > ConcentrationSteps ? 1 : consistency), squares);
            ellipsoids.KeepNearest(isConcentrating ? half : Math.Max(half, Spans.CountWithin(squares, far)));
        }

        // The cloud takes the rows a block at a time, so that large data is not copied.
        var distances = new double[rows.RowCount];
        for (int next = 0; next < distances.Length; next += count)
        {
            int start = Math.Min(next, distances.Length - count);
            PointCloud.Fill(cloud, rows, start, columns, scalings);
            Span<double> leverages = ellipsoids.ComputeDistances(shape);
            for (int i = 0; i < count; i++)
            {
                distances[start + i] = Math.Sqrt(Math.Clamp((marked * leverages[i]) - 1, 0, Largest));
            }
        }

        return distances;
    }

    /// <summary>The mean and standard deviation of the values around the shortest half.</summary>
    private static (double Center, double Spread) LocateBulk(double[] sorted)
    {
        int reach = sorted.Length / 2, low = 0;
        for (int start = 1; start + reach < sorted.Length; start++)
        {
            low = sorted[start + reach] - sorted[start] < sorted[low + reach] - sorted[low] ? start : low;
        }

        double center = (sorted[low] + sorted[low + reach]) / 2;
        double spread = (sorted[low + reach] - sorted[low]) / NormalInterquartileRange;
        Span<double> bulk = sorted;
        for (int step = 0; step < 2 && spread is > 1 / Largest and < Largest; step++)
        {
            bulk = Within(sorted, center, 3 * spread);
            (center, spread) = Moments(bulk);
        }

        // A large cluster that is only moderately far widens even the shortest half, and so stays among these values.
        int cut = BestCut(bulk, center);
        if (2 * Math.Max(cut, bulk.Length - cut) > sorted.Length && cut > 0)
        {
            bool isLowerLarger = 2 * cut > bulk.Length;
            (double mean, double deviation) = Moments(isLowerLarger ? bulk[..cut] : bulk[cut..]);
            double otherMean = Moments(isLowerLarger ? bulk[cut..] : bulk[..cut]).Mean;
            (center, spread) = Math.Abs(otherMean - mean) > Far * deviation && deviation > 0
                ? (mean, deviation)
                : (center, spread);
        }

        return (center, spread);
    }

    /// <summary>Wilson and Hilferty's approximation of the quantile that matches a normal one.</summary>
    private static double ChiSquared(double normalQuantile, int degrees)
    {
        double variance = 2.0 / (9 * degrees);
        return degrees * Math.Pow(1 - variance + (normalQuantile * Math.Sqrt(variance)), 3);
    }

    private static Span<double> Within(double[] sorted, double center, double reach)
    {
        int first = Array.FindIndex(sorted, value => value >= center - reach);
        int last = Array.FindLastIndex(sorted, value => value <= center + reach);
        return sorted.AsSpan(first..(last + 1));
    }

    private static (double Mean, double Deviation) Moments(ReadOnlySpan<double> values)
    {
        double mean = 0, squares = 0;
        foreach (double value in values)
        {
            mean += value / values.Length;
        }

        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return (mean, Math.Sqrt(squares / (values.Length - 1)));
    }

    /// <summary>
    /// Where to part sorted values into two groups for the least sum of squares within them; 0 if they are all equal.
    /// </summary>
    private static int BestCut(ReadOnlySpan<double> sorted, double mean)
    {
        (int best, double most, double sum) = (0, 0, 0);
        for (int cut = 1; cut < sorted.Length; cut++)
        {
            sum += sorted[cut - 1] - mean;
            double between = sum * sum / cut / (sorted.Length - cut);
            (best, most) = between > most ? (cut, between) : (best, most);
        }

        return best;
    }
}
