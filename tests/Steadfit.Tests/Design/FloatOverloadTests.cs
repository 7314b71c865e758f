using MathNet.Numerics.LinearAlgebra;
using Steadfit.Scatter;

namespace Steadfit.Tests.Design;

public class FloatOverloadTests
{
    private const int Rows = 200;

    // a, b and their total, which as floats is rounded.
    private readonly float[][] rows;
    private readonly float[] y;

    public FloatOverloadTests()
    {
        var random = new Random(3);
        rows =
        [
            .. Enumerable.Range(0, Rows).Select(_ => (A: 30 * random.NextSingle(), B: random.NextSingle()))
                .Select(row => new[] { row.A, row.B, row.A + row.B }),
        ];
        y = [.. rows.Select((row, i) => 1 + (2.1f * row[0]) - (0.7f * row[1]) + (i < 3 ? 9 : 0))];
    }

    private float[,] Grid => Matrix<float>.Build.DenseOfRowArrays(rows).ToArray();

    [Theory]
    [InlineData("grid")]
    [InlineData("rows")]
    [InlineData("matrix")]
    [InlineData("flat")]
    public void Every_shape_keeps_the_values_and_allows_for_their_rounding(string shape)
    {
        RegressionData data = shape switch
        {
            "grid" => RegressionData.From(Grid, y),
            "rows" => RegressionData.From(rows, y),
            "matrix" => RegressionData.From(Matrix<float>.Build.DenseOfRowArrays(rows), Vector<float>.Build.Dense(y)),
            _ => RegressionData.FromRowMajor(rows.SelectMany(row => row).ToArray(), 3, y),
        };
        RegressionFit fit = new MMEstimator().Fit(data);

        Assert.Equal(rows.Select(row => (double)row[1]), data.GetColumn(2));
        Assert.Equal(FitStatus.ExactFit, fit.Status);
        Assert.Equal([0, 1, 2], fit.Outliers);
        Assert.Null(fit.Coefficients[3].Estimate);
        Assert.Equal(y[10], Assert.NotNull(fit.Model.Predict(rows[10]).Fitted), tolerance: 1e-4);
    }

    [Fact]
    public void One_predictor_drops_its_missing_rows()
    {
        float[] x = [.. rows.Select(row => row[0])], line = [.. x.Select(value => 0.3f + (1.7f * value))];
        x[5] = float.NaN;

        RegressionFit fit = new MMEstimator().Fit(RegressionData.From(x, line));

        Assert.Equal([5], fit.Data.DroppedRows);
        Assert.Equal(FitStatus.ExactFit, fit.Status);
        Assert.Empty(fit.Outliers);
    }

    [Fact]
    public void A_rounded_total_adds_nothing_to_robust_distances()
    {
        ScatterFit whole = new MinimumCovarianceDeterminant().Fit(Grid);
        ScatterFit parts = new MinimumCovarianceDeterminant { Coverage = Coverage.Count(whole.Coverage) }
            .Fit(Matrix<float>.Build.DenseOfArray(Grid).RemoveColumn(2).ToArray());

        Assert.Equal("hyperplane", Assert.Single(whole.Warnings).Code);
        Assert.Equal(2, whole.DegreesOfFreedom);
        Assert.Equal(parts.SquaredDistances, whole.SquaredDistances, (left, right) => Math.Abs(left - right) < 1e-9);
    }

    [Fact]
    public void Shapes_that_disagree_are_refused()
    {
        Assert.Throws<SteadfitException>(() => RegressionData.From(Grid, y.AsSpan(1)));
        Assert.Throws<SteadfitException>(() => RegressionData.From([.. rows[1..], new float[2]], y));
        Assert.Throws<SteadfitException>(() => RegressionData.FromRowMajor(y, 2, y));
    }

    [Fact]
    public void Whole_numbers_in_a_collection_expression_are_still_doubles()
    {
        // The first integer that a float cannot hold.
        const int Odd = (1 << 24) + 1;
        RegressionData[] shapes =
        [
            RegressionData.From([0, 1, 2, Odd], [0, 1, 2, Odd]),
            RegressionData.From([[0], [1], [2], [Odd]], [0, 1, 2, Odd]),
            RegressionData.FromRowMajor([0, 1, 2, Odd], 1, [0, 1, 2, Odd]),
        ];

        Assert.All(shapes, data => Assert.Equal(Odd, data.Response[^1]));
        Assert.Equal(Odd, Assert.NotNull(new LeastSquares().Fit(shapes[0]).Model.Predict([Odd]).Fitted), tolerance: 1e-3);
    }
}
