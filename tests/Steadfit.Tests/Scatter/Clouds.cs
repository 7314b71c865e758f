using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Steadfit.Scatter;

namespace Steadfit.Tests.Scatter;

/// <summary>Seeded point clouds, and textbook formulas to judge their estimates by.</summary>
internal static class Clouds
{
    public static ScatterEstimator Named(string method) =>
        method == "mcd" ? new MinimumCovarianceDeterminant() : new MinimumVolumeEllipsoid();

    /// <summary>Standard normal, with the first rows shifted in every column.</summary>
    public static Matrix<double> Normal(int rows, int columns, int seed, int shifted = 0, double shift = 10)
    {
        var normal = new Normal(0, 1, new Random(seed));
        return CreateMatrix.Dense(rows, columns, (i, _) => normal.Sample() + (i < shifted ? shift : 0));
    }

    public static Matrix<double> Take(Matrix<double> x, IEnumerable<int> rows) =>
        CreateMatrix.DenseOfRowVectors(rows.Select(x.Row));

    public static Matrix<double> Covariance(Matrix<double> x)
    {
        Vector<double> mean = x.ColumnSums() / x.RowCount;
        Matrix<double> centered = x.MapIndexed((_, j, value) => value - mean[j], Zeros.Include);
        return centered.TransposeThisAndMultiply(centered) / (x.RowCount - 1);
    }

    public static Matrix<double> ScatterOf(ScatterEstimate estimate) =>
        CreateMatrix.DenseOfRowArrays(estimate.Scatter.Select(row => row.ToArray()));

    public static double[] Distances(Matrix<double> x, IEnumerable<double> center, Matrix<double> scatter)
    {
        (Vector<double> origin, Matrix<double> inverse) = (CreateVector.DenseOfEnumerable(center), scatter.Inverse());
        return [.. x.EnumerateRows().Select(row => (row - origin) * inverse * (row - origin))];
    }

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * (1 + Math.Abs(a)));
}
