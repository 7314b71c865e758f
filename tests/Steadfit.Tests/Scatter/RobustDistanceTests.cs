using MathNet.Numerics.LinearAlgebra;
using Steadfit.Scatter;

namespace Steadfit.Tests.Scatter;

public class RobustDistanceTests
{
    public static TheoryData<string> Methods => ["mcd", "mve"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_fourteen_leverage_points_of_hbk_are_flagged(string method)
    {
        ScatterFit fit = Clouds.Named(method).Fit(RegressionData.From(DataSets.Load("hbk")));

        Assert.Equal(Enumerable.Range(0, 14), fit.Outliers);
        Assert.Equal(9.348404, fit.Cutoff, 1e-6); // qchisq(0.975, 3)
        Clouds.AssertClose([1.537705, 1.780328, 1.686885], fit.Reweighted.Location, 1e-6); // colMeans(hbk[15:75, 1:3])
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Distances_are_those_of_the_reported_location_and_scatter(string method)
    {
        Matrix<double> x = (Clouds.Normal(200, 4, 1, shifted: 30) * Clouds.Normal(4, 4, 2)) + 100;
        ScatterFit fit = Clouds.Named(method).Fit(x.ToArray());

        Assert.All(
            [fit.Raw, fit.Reweighted],
            each => Clouds.AssertClose(Clouds.Distances(x, each.Location, Clouds.ScatterOf(each)), each.SquaredDistances, 1e-8));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_scatter_is_consistent_at_the_normal_law(string method)
    {
        ScatterFit fit = Clouds.Named(method).Fit(Clouds.Normal(40_000, 2, 1).ToArray());

        Clouds.AssertClose([1, 0, 0, 1], Clouds.ScatterOf(fit.Reweighted).Enumerate(), 0.015);
        Assert.Equal(1, Clouds.ScatterOf(fit.Raw).Trace() / 2, 0.05);
    }

    [Theory]
    [InlineData("mcd", 1, 20, 200)]
    [InlineData("mcd", 4, 20, 150)]
    [InlineData("mcd", 20, 100, 20)]
    [InlineData("mve", 1, 20, 200)]
    [InlineData("mve", 8, 40, 75)]
    [InlineData("mve", 20, 100, 20)]
    public void About_one_clean_row_in_forty_is_flagged(string method, int columns, int rows, int runs)
    {
        int flagged = Enumerable.Range(0, runs)
            .Sum(seed => Clouds.Named(method).Fit(Clouds.Normal(rows, columns, seed).ToArray()).Outliers.Length);

        Assert.InRange(100.0 * flagged / (rows * runs), 1.3, 4);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_cluster_is_found_among_more_than_a_hundred_columns(string method)
    {
        ScatterFit fit = Clouds.Named(method).Fit(Clouds.Normal(600, 110, 1, shifted: 120, shift: 8).ToArray());

        Assert.Equal(Enumerable.Range(0, 120), fit.Outliers.Take(120));
        Assert.InRange(fit.Outliers.Length, 120, 150);
    }

    [Theory]
    [InlineData("mcd", 300)]
    [InlineData("mcd", 30_000)]
    [InlineData("mve", 25)]
    [InlineData("mve", 30_000)]
    public void Threads_change_no_bit(string method, int rows)
    {
        double[,] x = Clouds.Normal(rows, 4, 1, shifted: rows / 5).ToArray();
        ScatterFit one = Clouds.Named(method).Fit(x, new() { MaxThreads = 1 }),
            five = Clouds.Named(method).Fit(x, new() { MaxThreads = 5 });

        Assert.Equal(one.Objective, five.Objective);
        Assert.Equal<double>(one.Raw.SquaredDistances, five.Raw.SquaredDistances);
        Assert.Equal<double>(one.SquaredDistances, five.SquaredDistances);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Timestamps_and_odd_units_change_nothing(string method)
    {
        Matrix<double> x = Clouds.Normal(150, 3, 1, shifted: 20);
        Matrix<double> odd = x.MapIndexed((_, j, value) => j == 0 ? 1.7e12 + (1e5 * value) : value * (j == 1 ? 1e-120 : 1e120));
        ScatterFit plain = Clouds.Named(method).Fit(x.ToArray()), fit = Clouds.Named(method).Fit(odd.ToArray());

        Clouds.AssertClose(plain.SquaredDistances, fit.SquaredDistances, 1e-7);
        Assert.Equal(plain.Reweighted.Scatter[1][2], fit.Reweighted.Scatter[1][2], 1e-9);
    }

    [Theory]
    [InlineData("mcd", 25, 1)]
    [InlineData("mcd", 200, 3)]
    [InlineData("mcd", 25_000, 3)]
    [InlineData("mve", 25, 1)]
    [InlineData("mve", 25, 2)]
    [InlineData("mve", 200, 3)]
    public void Sentinels_cost_the_other_rows_nothing(string method, int rows, int columns)
    {
        ScatterFit far = Clouds.Named(method).Fit(With(1e3)), fit = Clouds.Named(method).Fit(With(1e300));

        Assert.Equal([0, 1, 2], fit.Outliers.Take(3));
        Assert.All(fit.SquaredDistances, distance => Assert.InRange(distance, 0, 1e305));
        Clouds.AssertClose(far.Reweighted.Location, fit.Reweighted.Location, 0.02);
        Assert.Empty(fit.Warnings);

        double[,] With(double sentinel) => Clouds.Normal(rows, columns, 1)
            .MapIndexed(
                (i, j, value) => i == 0 ? sentinel : i == 1 && j == 0 ? -sentinel : i == 2 && j == columns - 1 ? sentinel : value)
            .ToArray();
    }
}
