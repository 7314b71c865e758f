using Steadfit.Scatter;

namespace Steadfit.Tests.Scatter;

public class ScatterInputTests
{
    private static readonly MinimumCovarianceDeterminant Mcd = new();

    private static readonly Table Mixed = new(
        new NumberColumn("a", Clouds.Normal(40, 1, 1).Column(0).Select((value, i) => i == 2 ? double.NaN : i == 9 ? 50 : value)),
        new NumberColumn("b", Clouds.Normal(40, 1, 2).Column(0)),
        new NumberColumn("flag", Enumerable.Range(0, 40).Select(i => i % 2.0)),
        new TextColumn("site", Enumerable.Range(0, 40).Select(i => i % 3 == 0 ? "north" : "south")),
        new NumberColumn("y", Clouds.Normal(40, 1, 3).Column(0)));

    [Fact]
    public void A_regression_gives_its_continuous_predictors_and_its_source_rows()
    {
        ScatterFit fit = Mcd.Fit(RegressionData.From(Mixed, "y ~ a + flag + b * site"));

        Assert.Equal(["a", "b"], fit.Columns);
        Assert.Equal(3, fit.OmittedColumns.Length);
        Assert.Equal([2], fit.DroppedRows);
        Assert.Contains(9, fit.Outliers);
        Assert.Equal<double>(Mcd.Fit(Mixed, ["a", "b"]).SquaredDistances, fit.SquaredDistances);
    }

    [Fact]
    public void A_table_gives_its_numeric_columns_by_default() => Assert.Equal(["a", "b", "y"], Mcd.Fit(Mixed).Columns);

    [Fact]
    public void What_has_no_distances_is_refused_with_the_reason()
    {
        Refused("continuous column", () => Mcd.Fit(RegressionData.From(Mixed, "y ~ flag + site")));
        Refused("holds text", () => Mcd.Fit(Mixed, ["a", "site"]));
        Refused("no column", () => Mcd.Fit(Mixed, ["c"]));
        Refused("Too few rows", () => Mcd.Fit(Clouds.Normal(4, 3, 1).ToArray()));
        Refused("Too few rows", () => Mcd.Fit(new double[0, 2]));
        Refused("infinite in row 2", () => Mcd.Fit(new[,] { { 1 }, { double.PositiveInfinity }, { 2 }, { 3 } }));
        Refused("Use 19 to 39", () => (Mcd with { Coverage = Coverage.Count(10) }).Fit(Mixed));
        Assert.Throws<ArgumentOutOfRangeException>(() => Mcd with { Starts = 0 });

        static void Refused(string reason, Func<ScatterFit> fit) =>
            Assert.Contains(reason, Assert.Throws<SteadfitException>(fit).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mcd")]
    [InlineData("mve")]
    public void The_fewest_rows_give_finite_distances_and_a_warning(string method)
    {
        for (int columns = 2; columns <= 8; columns++)
        {
            ScatterFit fit = Clouds.Named(method).Fit(Clouds.Normal(columns + 2, columns, columns).ToArray());

            Assert.All(fit.SquaredDistances, distance => Assert.InRange(distance, 0, 1e12));
            Assert.Equal("few_rows", fit.Warnings.Single().Code);
        }
    }

    [Fact]
    public void A_search_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var options = new FitOptions { Progress = new Canceller(source), MaxThreads = 1 };

        Assert.ThrowsAny<OperationCanceledException>(() => Mcd.Fit(Clouds.Normal(500, 3, 1).ToArray(), options, source.Token));
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => source.Cancel();
    }
}
