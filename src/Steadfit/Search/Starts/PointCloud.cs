using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Subsets of rows chosen by distance. A cloud is a column of ones followed by standardised coordinates.</summary>
internal static class PointCloud
{
    // Far enough that such a row is plainly an outlier, near enough that squaring it costs the others few digits.
    private const double FarthestCoordinate = 1e3;

    // The largest coordinate whose square can be summed without overflow.
    private const double FarthestToSquare = 1e150;

    // The MAD of a standard normal. A column whose own is below the least is mostly tied, and keeps its unit.
    private const double NormalMad = 0.6745, LeastMad = 1e-100;

    // The halves are only starts, so their steps need not converge.
    private const int ConcentrationSteps = 5;

    public static Matrix Standardize(Matrix rows, ReadOnlySpan<int> columns)
    {
        var cloud = new Matrix(rows.RowCount, columns.Length + 1);
        Fill(cloud, rows, 0, columns, Scalings(rows, columns));
        return cloud;
    }

    /// <summary>What takes each column's median to 0 and its MAD to that of a standard normal.</summary>
    public static Affine[] Scalings(Matrix rows, ReadOnlySpan<int> columns)
    {
        var selector = new Selector(rows.RowCount);
        var scalings = new Affine[columns.Length];
        for (int j = 0; j < scalings.Length; j++)
        {
            scalings[j] = Scaling(rows[columns[j]], selector);
        }

        return scalings;
    }

    /// <summary>Fills a cloud with the rows from <paramref name="start"/> on.</summary>
    public static void Fill(Matrix cloud, Matrix rows, int start, ReadOnlySpan<int> columns, Affine[] scalings)
    {
        cloud[0].Fill(1);
        for (int j = 0; j < columns.Length; j++)
        {
            Spans.Map(rows[columns[j]].Slice(start, cloud.RowCount), scalings[j], cloud[j + 1]);
            Spans.Map(cloud[j + 1], new Clamp(FarthestCoordinate), cloud[j + 1]);
        }
    }

    /// <summary>The half of the rows nearest the coordinatewise median, ties included.</summary>
    public static void MarkNearMedian(Matrix rows, ReadOnlySpan<int> columns, Span<double> mask)
    {
        var selector = new Selector(rows.RowCount);
        Span<double> distances = mask;
        if (columns is [int only])
        {
            Spans.Map(rows[only], new Deviation(selector.Median(rows[only])), distances);
        }
        else
        {
            double[] coordinates = HugePages.Allocate(rows.RowCount);
            distances.Clear();
            foreach (int column in columns)
            {
                Spans.Map(rows[column], Scaling(rows[column], selector), coordinates);
                Spans.Map(coordinates, new Clamp(FarthestToSquare), coordinates);
                Spans.Map(coordinates, new SquareWithin(double.MaxValue, 1), coordinates);
                Spans.AddMultiple(distances, 1, coordinates);
            }
        }

        Spans.Map(distances, new Within(selector.Median(distances)), mask);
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

        double[] central = [.. ellipsoids.Mask], outer = new double[cloud.RowCount];
        Spans.Map(central, new Affine(-1, 1), outer);
        return half < cloud.RowCount ? [central, outer] : [central];
    }

    private static Affine Scaling(ReadOnlySpan<double> values, Selector selector)
    {
        double median = selector.Median(values), mad = selector.MedianMagnitude(values, median);
        double factor = mad > LeastMad ? NormalMad / mad : 1;
        return new Affine(factor, -median * factor);
    }
}
