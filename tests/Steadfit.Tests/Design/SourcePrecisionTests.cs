namespace Steadfit.Tests.Design;

/// <summary>Columns that were stored as floats are judged by a float's rounding.</summary>
public class SourcePrecisionTests
{
    private const int Rows = 300;

    private readonly Random random = new(1);

    [Theory]
    [InlineData("mm", 0)]
    [InlineData("mm", 1000)]
    [InlineData("lts", 0)]
    [InlineData("huber", 0)]
    [InlineData("l1", 1000)]
    public void A_line_that_is_exact_but_for_rounding_has_only_its_true_outliers(string method, double offset)
    {
        double[] x = Draw(() => offset + Math.Exp(4 * random.NextDouble()));
        var table = new Table(Floats("x", x), Floats("y", x.Select((value, row) => 0.3 + (1.7 * value) + (row < 3 ? 9 : 0))));

        RegressionFit fit = Regression.Fit(table, "y ~ x", Estimator.FromName(method));

        Assert.Equal(FitStatus.ExactFit, fit.Status);
        Assert.Equal([0, 1, 2], fit.Outliers);
    }

    [Theory]
    [InlineData(3e-8)]
    [InlineData(1e-7)]
    [InlineData(3e-7)]
    [InlineData(1e-6)]
    public void Noise_near_the_rounding_does_not_split_into_an_exact_fit_and_outliers(double noise)
    {
        double[] x = Draw(() => 1 + random.NextDouble());
        double Normal() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
        var table = new Table(Floats("x", x), Floats("y", x.Select(value => value + (noise * Normal()))));

        Assert.Empty(Regression.Fit(table, "y ~ x").SignificantOutliers);
    }

    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(500, 0, true)]
    [InlineData(0, 1e-4, false)]
    public void A_total_is_redundant_if_only_rounding_tells_it_from_its_parts(double offset, double noise, bool isRedundant)
    {
        double[] a = Draw(() => offset + random.NextDouble()), b = Draw(random.NextDouble);
        var table = new Table(
            Floats("a", a), Floats("b", b), Floats("total", a.Zip(b, (u, v) => u + v + (noise * random.NextDouble()))),
            Floats("y", Draw(random.NextDouble)));

        Assert.Equal([false, false, false, isRedundant], Aliased(table, "y ~ a + b + total"));
        Assert.All(Regression.Fit(table, "y ~ a + b + total").Model.Predict(table), row => Assert.NotNull(row.Fitted));
    }

    [Fact]
    public void Whole_numbers_and_powers_computed_from_floats_lose_nothing()
    {
        var table = new Table(
            Floats("id", Draw(() => 16_000_000 + random.Next(3))), Floats("year", Draw(() => 2000 + (10 * random.NextDouble()))),
            Floats("y", Draw(random.NextDouble)));

        Assert.DoesNotContain(true, Aliased(table, "y ~ id + year + I(year^2) + I(year^3)"));
    }

    private static double[] Draw(Func<double> next) => [.. Enumerable.Range(0, Rows).Select(_ => next())];

    private static NumberColumn Floats(string name, IEnumerable<double> values) =>
        NumberColumn.FromSingles(name, values.Select(value => (float)value));

    private static IEnumerable<bool> Aliased(Table table, string formula) =>
        Regression.Fit(table, formula, new LeastSquares()).Coefficients.Select(coefficient => coefficient.Estimate is null);
}
