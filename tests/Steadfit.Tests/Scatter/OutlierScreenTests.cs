using MathNet.Numerics.LinearAlgebra;
using Steadfit.Scatter;

namespace Steadfit.Tests.Scatter;

public class OutlierScreenTests
{
    private static readonly OutlierScreen Screen = new();

    [Fact]
    public void Finds_the_leverage_points_of_Hawkins_Bradu_and_Kass() =>
        Assert.Equal(Enumerable.Range(0, 14), Screen.Run(DataSets.Load("hbk"), ["x1", "x2", "x3"]).SignificantOutliers);

    [Fact]
    public void A_distance_is_from_the_other_rows_of_the_bulk()
    {
        Matrix<double> x = Clouds.Normal(40, 3, seed: 1, shifted: 3);
        Screening screening = (Screen with { AllowsForSkew = false }).Run(ToTable(x));
        Near.Equal(Enumerable.Range(0, 40).Select(Distance), screening.Distances, 1e-3);

        double Distance(int row)
        {
            Matrix<double> others = Clouds.Take(x, Enumerable.Range(3, 37).Except([row]));
            return Math.Sqrt(Clouds.Distances(x, others.ColumnSums() / others.RowCount, Clouds.Covariance(others))[row]);
        }
    }

    [Theory]
    [InlineData(20, 2, false, 2, 9)]
    [InlineData(40, 4, false, 2, 9)]
    [InlineData(15, 2, true, 0, 20)]
    [InlineData(200, 2, true, 0, 12)]
    public void One_clean_table_in_twenty_has_a_significant_row(int rows, int columns, bool isSkewed, int least, int most) =>
        Assert.InRange(
            Enumerable.Range(0, 200).Select(seed => Clouds.Normal(rows, columns, seed))
                .Average(x => Screen.Run(ToTable(isSkewed ? x.PointwiseExp() : x)).SignificantOutliers.IsEmpty ? 0 : 100),
            least,
            most);

    [Fact]
    public void A_far_group_among_a_few_amounts_is_no_long_tail()
    {
        double found = Enumerable.Range(0, 100).Average(seed =>
        {
            Matrix<double> x = Clouds.Normal(15, 2, seed).MapIndexed((i, j, z) => Math.Abs(z + 3) + (i < 3 && j == 0 ? 10 : 0));
            return Screen.Run(ToTable(x)).SignificantOutliers.Count(row => row < 3) / 3.0;
        });
        Assert.InRange(found, 0.85, 1);
    }

    [Fact]
    public void A_long_tail_is_no_outlier_but_a_slip_in_it_is()
    {
        Matrix<double> x = Clouds.Normal(500, 2, seed: 2).PointwiseExp();
        x[7, 1] = 9999;
        Screening screening = Screen.Run(ToTable(x));
        Assert.Equal(["c0", "c1"], screening.SkewedColumns);
        Assert.Equal([7], screening.SignificantOutliers);
        Assert.InRange(screening.Explain(7)[0].Expected, 0.5, 2);
        Assert.True((Screen with { AllowsForSkew = false }).Run(ToTable(x)).SignificantOutliers.Length > 10);
    }

    [Fact]
    public void A_far_group_on_one_side_does_not_pass_for_a_long_tail() => Assert.Equal(
        Enumerable.Range(0, 40), Screen.Run(ToTable(Clouds.Normal(200, 1, seed: 3, shifted: 40))).SignificantOutliers);

    [Fact]
    public void A_row_that_breaks_a_relation_is_blamed_on_a_column_of_that_relation()
    {
        Matrix<double> x = Clouds.Normal(200, 4, seed: 4);
        x.SetColumn(2, x.Column(1) + (0.1 * x.Column(2)));
        x.SetRow(0, [0, 0.5, -1, 0]);
        Screening screening = Screen.Run(ToTable(x));
        UnusualValue value = Assert.Single(screening.Explain(0));
        Assert.True(screening.GetPValue(0) < 1e-6);
        Near.Equal(value.Column == "c1" ? -1 : 0.5, value.Expected, 0.05);
    }

    [Fact]
    public void Sentinels_are_named_beside_the_other_wrong_values()
    {
        Matrix<double> x = Clouds.Normal(100, 3, seed: 5);
        x.SetRow(9, [20, 0, -1e300]);
        UnusualValue[] values = [.. Screen.Run(ToTable(x)).Explain(9)];
        Assert.Equal([("c2", -1e300), ("c0", 20)], values.Select(value => (value.Column, value.Value)));
        Assert.All(values, value => Assert.InRange(value.Expected, -0.5, 0.5));
    }

    [Fact]
    public void Tied_binary_and_derived_columns_make_no_outliers()
    {
        Matrix<double> x = Clouds.Normal(300, 5, seed: 6);
        x.SetColumn(2, x.Column(0) + x.Column(1));
        x.SetColumn(3, x.Column(3).Map(z => z > 1.5 ? 1.0 : 0));
        x.SetColumn(4, x.Column(4).Map(z => z > 1.2 ? Math.Exp(z) : 0));
        x[11, 4] = 1e5;
        Screening screening = Screen.Run(ToTable(x));
        Assert.Equal(
            ["c2", "c3", "c4"], [.. screening.RedundantColumns, .. screening.OmittedColumns, .. screening.TiedColumns]);
        Assert.Equal([11], screening.SignificantOutliers);
        Assert.Equal("c4", screening.Explain(11)[0].Column);
    }

    [Fact]
    public void A_column_that_costs_most_rows_is_named()
    {
        Matrix<double> x = Clouds.Normal(60, 2, seed: 7).MapIndexed((i, j, value) => j == 1 && i > 20 ? double.NaN : value);
        Assert.Contains("'c1' lacks 39", Assert.Single(Screen.Run(ToTable(x)).Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_small_awkward_table_gives_finite_results_or_a_clear_refusal() => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var random = new Random(seed);
        Func<double, int, double>[] kinds =
        [
            (z, _) => z, (z, _) => Math.Round(z), (z, _) => Math.Max(0, z - 0.5), (z, _) => 1e-300 * Math.Exp(2 * z),
            (z, _) => -1e140 * Math.Exp(z), (z, i) => i == 1 ? double.MinValue : Math.Exp(z), (_, i) => 1.8e12 + i,
        ];
        int[] chosen = [.. Enumerable.Range(0, 1 + random.Next(4)).Select(_ => random.Next(kinds.Length))];
        Table table = ToTable(Clouds.Normal(3 + random.Next(seed % 2 == 0 ? 8 : 80), chosen.Length, seed)
            .MapIndexed((i, j, z) => kinds[chosen[j]](z, i)));
        Exception? failure = Record.Exception(() =>
        {
            Screening screening = Screen.Run(table);
            Assert.All(
                [.. screening.Distances, .. screening.Outliers.SelectMany(row => screening.Explain(row)).Select(v => v.Expected)],
                value => Assert.True(double.IsFinite(value)));
            Assert.DoesNotContain("NaN", screening.Summary(), StringComparison.Ordinal);
        });
        Assert.True(failure is null or SteadfitException, failure?.ToString());
    });

    private static Table ToTable(Matrix<double> x) =>
        new(x.EnumerateColumns().Select((each, j) => new NumberColumn($"c{j}", each)));
}
