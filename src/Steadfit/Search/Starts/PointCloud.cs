using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Subsets of rows chosen by distance. A cloud is a column of ones followed by standardised coordinates.</summary>
internal static class PointCloud
{
    // Far enough that such a row is plainly an outlier, near enough that squaring it costs the others few digits.
    private const double FarthestCoordinate = 1e3;
    private const int ConcentrationSteps = 5;

    public static Matrix Standardize(Matrix rows, ReadOnlySpan<int> columns)
    {
        var cloud = new Matrix(rows.RowCount, columns.Length + 1);
        var selector = new Selector(rows.RowCount);
        cloud[0].Fill(1);
        for (int j = 0; j < columns.Length; j++)
        {
            Standardize(rows[columns[j]], selector, cloud[j + 1]);
            Spans.Map(cloud[j + 1], new Clamp(FarthestCoordinate), cloud[j + 1]);
        }

        return cloud;
    }

    /// <summary>The half of the rows nearest the coordinatewise median, ties included.</summary>
    public static double[] MarkNearMedian(Matrix rows, ReadOnlySpan<int> columns)
    {
        var selector = new Selector(rows.RowCount);
        var distances = new double[rows.RowCount];
        if (columns is [int only])
        {
            Spans.Map(rows[only], new Deviation(selector.Median(rows[only])), distances);
        }
        else
        {
            var coordinates = new double[rows.RowCount];
            foreach (int column in columns)
            {
                Standardize(rows[column], selector, coordinates);
                Spans.Map(coordinates, new SquareWithin(double.MaxValue, 1), coordinates);
                Spans.AddMultiple(distances, 1, coordinates);
            }
        }

        Spans.Map(distances, new Within(selector.Median(distances)), distances);
        return distances;
    }

    /// <summary>
    /// The half nearest the median, refined by covariance concentration steps, and the other half: a tight cluster of
    /// outliers attracts those steps, and what it leaves is then clean.
    /// </summary>
    public static List<double[]> CentralAndOuterHalves(Matrix cloud)
    {
        int half = Math.Min(cloud.RowCount, (cloud.RowCount + cloud.ColumnCount) / 2);
        var ellipsoids = new EllipsoidFitter(cloud, Workers.One);
        ellipsoids.ComputeEuclideanDistances();
        ellipsoids.KeepNearest(half);
        var shape = new double[EllipsoidFitter.ShapeLength(cloud.ColumnCount)];
        for (int step = 0; step < ConcentrationSteps; step++)
        {
            ellipsoids.Refit(shape);
            ellipsoids.ComputeDistances(shape);
            ellipsoids.KeepNearest(half);
        }

        double[] central = [.. ellipsoids.Marks], outer = new double[cloud.RowCount];
        Spans.Map(central, new Affine(-1, 1), outer);
        return half < cloud.RowCount ? [central, outer] : [central];
    }

    private static void Standardize(ReadOnlySpan<double> values, Selector selector, Span<double> standardized)
    {
        double median = selector.Median(values), mad = selector.MedianMagnitude(values, median);
        double factor = mad > 1e-100 ? 0.6745 / mad : 1;
        Spans.Map(values, new Affine(factor, -median * factor), standardized);
        Spans.Map(standardized, new Clamp(1e150), standardized);
    }
}
