using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit.Diagnostics;

/// <summary>
/// How far each row's predictors are from the bulk's, in the bulk's standard deviations. An ellipsoid sees a group in any
/// direction, but a tight cluster can pull it inside; a single direction sees even that, if it points the right way.
/// </summary>
internal static class Remoteness
{
    /// <summary>Normal data has about one row in 16,000 beyond this.</summary>
    public const double Far = 4;

    private const double FarNormalQuantile = 3.83, NormalInterquartileRange = 1.349, Largest = 1e100;
    private const int ConcentrationSteps = 3;

    /// <summary>Along one direction, from the rows around the shortest half. Null if half of the rows coincide in it.</summary>
    public static double[]? Along(Matrix rows, double[] direction)
    {
        var values = new double[rows.RowCount];
        ResidualKernel.Compute(rows, 0, direction, [], values);
        double[] sorted = [.. values];
        Array.Sort(sorted);
        int reach = sorted.Length / 2, low = 0;
        for (int start = 1; start + reach < sorted.Length; start++)
        {
            low = sorted[start + reach] - sorted[start] < sorted[low + reach] - sorted[low] ? start : low;
        }

        double center = (sorted[low] + sorted[low + reach]) / 2;
        double spread = (sorted[low + reach] - sorted[low]) / NormalInterquartileRange;
        for (int step = 0; step < 2 && spread > 1 / Largest; step++)
        {
            (center, spread) = MomentsWithin(sorted, center, 3 * spread);
        }

        if (!(spread > 1 / Largest))
        {
            return null;
        }

        foreach (ref double value in values.AsSpan())
        {
            value = Math.Min(Math.Abs(value - center) / spread, Largest);
        }

        return values;
    }

    /// <summary>
    /// In all the given columns at once, from the ball around their medians after concentration steps (Olive, 2004). Shifted
    /// so that <see cref="Far"/> is as rare as it is in one direction.
    /// </summary>
    public static double[]? Overall(Matrix rows, int[] columns, Workers workers)
    {
        int count = rows.RowCount, half = (count + columns.Length + 1) / 2;
        var ellipsoids = new EllipsoidFitter(PointCloud.Standardize(rows, columns), workers);
        var shape = new double[EllipsoidFitter.ShapeLength(columns.Length + 1)];
        var squares = new double[count];
        double far = ChiSquared(FarNormalQuantile, columns.Length);
        ellipsoids.ComputeEuclideanDistances();
        ellipsoids.KeepNearest(half);
        for (int step = 0; step < ConcentrationSteps + 2; step++)
        {
            double marked = Spans.Dot(ellipsoids.Marks, ellipsoids.Marks);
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

        return Array.ConvertAll(squares, square => Math.Sqrt(Math.Clamp(square - far + (Far * Far), 0, Largest)));
    }

    /// <summary>Wilson and Hilferty's approximation of the quantile that matches a normal one.</summary>
    private static double ChiSquared(double normalQuantile, int degrees)
    {
        double variance = 2.0 / (9 * degrees);
        return degrees * Math.Pow(1 - variance + (normalQuantile * Math.Sqrt(variance)), 3);
    }

    private static (double Mean, double Deviation) MomentsWithin(double[] values, double center, double reach)
    {
        double count = 0, sum = 0, squares = 0;
        foreach (double value in values)
        {
            double share = (value - center) / reach;
            if (Math.Abs(share) <= 1)
            {
                (count, sum, squares) = (count + 1, sum + share, squares + (share * share));
            }
        }

        return (center + (reach * sum / count), reach * Math.Sqrt((squares - (sum * sum / count)) / (count - 1)));
    }
}
