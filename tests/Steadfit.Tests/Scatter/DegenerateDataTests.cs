using MathNet.Numerics.LinearAlgebra;
using Steadfit.Scatter;

namespace Steadfit.Tests.Scatter;

public class DegenerateDataTests
{
    public static MatrixTheoryData<string, int> MethodsAndRows => new(["mcd", "mve"], [28, 200, 4000]);

    [Theory]
    [MemberData(nameof(MethodsAndRows))]
    public void A_total_of_other_columns_is_reported_and_changes_no_flag(string method, int rows)
    {
        Matrix<double> x = Clouds.Normal(rows, 2, 1, shifted: 3);
        ScatterFit fit = Clouds.Named(method).Fit(x.InsertColumn(2, x.RowSums()).ToArray());

        Assert.Equal("hyperplane", fit.Warnings.Single().Code);
        Assert.Empty(fit.Warnings[0].Rows);
        Assert.Equal(2, fit.DegreesOfFreedom);
        Assert.Null(fit.Objective);
        Assert.Equal([0, 1, 2], fit.Outliers.Take(3));
        Assert.InRange(fit.Outliers.Length, 3, 6 + (0.04 * rows));
        Assert.Equal(fit.Reweighted.Location[0] + fit.Reweighted.Location[1], fit.Reweighted.Location[2], 1e-9);
    }

    [Theory]
    [MemberData(nameof(MethodsAndRows))]
    public void The_few_rows_off_a_hyperplane_are_named_and_flagged(string method, int rows)
    {
        Matrix<double> x = Clouds.Normal(rows, 3, 1);
        x.SetColumn(2, x.Column(0) - (3 * x.Column(1)) + 5);
        (x[7, 2], x[11, 2]) = (x[7, 2] + 0.01, x[11, 2] - 0.01);
        ScatterFit fit = Clouds.Named(method).Fit(x.ToArray());

        Assert.Equal([7, 11], fit.Warnings.Single().Rows);
        Assert.Contains($"{rows - 2} of the {rows} rows", fit.Warnings[0].Message, StringComparison.Ordinal);
        Assert.Superset(new HashSet<int> { 7, 11 }, fit.Outliers.ToHashSet());
        Clouds.AssertClose(
            Clouds.Distances(x, fit.Reweighted.Location, Clouds.ScatterOf(fit.Reweighted)), fit.SquaredDistances, 1e-4);
    }

    [Theory]
    [InlineData("mcd", 1)]
    [InlineData("mcd", 3)]
    [InlineData("mve", 3)]
    public void A_mostly_tied_column_flags_its_sentinel_and_not_every_other_value(string method, int columns)
    {
        Matrix<double> x =
            Clouds.Normal(500, columns, 1).MapIndexed((i, j, value) => j > 0 ? value : i < 300 ? 0 : Math.Abs(value));
        x[499, 0] = 1e300;
        ScatterFit fit = Clouds.Named(method).Fit(x.ToArray());

        Assert.Equal("tied_column", fit.Warnings.Single().Code);
        Assert.Equal(Enumerable.Range(300, 200), fit.Warnings[0].Rows);
        Assert.Contains(499, fit.Outliers);
        Assert.InRange(fit.Outliers.Length, 1, 50);
    }

    [Theory]
    [MemberData(nameof(MethodsAndRows))]
    public void Small_counts_and_repeated_rows_give_finite_distances(string method, int rows)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            Matrix<double> x = Clouds.Normal(rows, 1 + (seed % 3), seed).Map(value => Math.Round(value * (0.8 + (0.1 * seed))));
            ScatterFit fit = Clouds.Named(method).Fit(x.ToArray());

            Assert.All(fit.SquaredDistances, distance => Assert.InRange(distance, 0, 1e3));
            Assert.InRange(fit.Outliers.Length, 0, rows / 4);
        }
    }
}
