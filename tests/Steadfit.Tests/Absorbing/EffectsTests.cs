using Steadfit.Diagnostics;

namespace Steadfit.Tests.Absorbing;

public class EffectsTests
{
    private static readonly Panel Split = new(30, 8) { Years = 3, Sets = 2 };

    [Theory]
    [MemberData(nameof(ResistanceTests.Methods), MemberType = typeof(ResistanceTests))]
    public void The_intercept_the_slopes_and_the_effects_add_up_to_the_fitted_values(string method)
    {
        Table table = Split.ToTable();
        RegressionFit fit = Split.Fit("y ~ x + offset(z) | year + firm", method);
        ILookup<string, LevelEffect> effects = fit.Model.Effects.ToLookup(each => each.Factor);

        IEnumerable<double> sums = Enumerable.Range(0, table.RowCount).Select(i =>
            fit.Coefficients[0].Estimate!.Value + (Panel.Slope(fit) * Value("x", i)) + Value("z", i)
            + Effect("year", i) + Effect("firm", i));

        Near.Equal(fit.FittedValues, sums);
        Near.Equal(fit.FittedValues, fit.Model.Predict(table).Select(row => row.Fitted!.Value));
        Near.Equal(fit.FittedValues, fit.Residuals.Select((residual, i) => Value("y", i) - residual));
        Assert.All(effects, factor => Near.Equal(0, factor.Sum(each => each.Effect * each.RowCount)));
        Assert.Equal(Enumerable.Range(0, 30).Select(firm => firm % 2), effects["firm"].Select(each => each.ConnectedSet));

        double Value(string column, int row) => ((NumberColumn)table[column]).Values[row];
        double Effect(string factor, int row) => effects[factor].Single(each => each.Level == table[factor].GetText(row)).Effect;
    }

    [Fact]
    public void A_row_that_the_data_cannot_estimate_is_left_empty_with_the_reason()
    {
        RegressionModel model = Split.Fit("y ~ x + size | firm + year").Model;
        var rows = new Table(
            new NumberColumn("x", [0, 0, 0, 0]),
            new TextColumn("firm", ["02", "99", "2", "2"]),
            new NumberColumn("year", [1, 1, 4, 1]),
            new NumberColumn("size", [Math.Cos(2), 0, Math.Cos(2), 0]));

        PredictionList predictions = model.Predict(rows);

        Assert.Equal([true, false, false, false], predictions.Select(row => row.Fitted is not null));
        Assert.Equal(
            [("aliased", 3), ("unknown_level", 1), ("unlinked_levels", 2)],
            predictions.Warnings.Select(warning => (warning.Code, Assert.Single(warning.Rows))));
    }

    [Fact]
    public void A_spread_follows_fitted_values_that_have_the_effects_in_them()
    {
        var table = new Table(
            SmallTable.Numbers("firm", i => i / 10, 2000),
            SmallTable.Numbers("x", i => Math.Cos(i), 2000),
            SmallTable.Numbers("y", i => (10 + (i / 10) + Math.Cos(i)) * (1 + (0.05 * Math.Sin(i * i))), 2000));

        RegressionFit fit = new MMEstimator().Fit(RegressionData.From(table, "y ~ x | firm", new() { Spread = "fitted" }));
        PredictionList rows = fit.Model.Predict(table, new() { Interval = IntervalKind.Prediction });

        // The errors grow in proportion to the fitted value, which is about 20 in the first row and 200 in the other.
        Assert.InRange((rows[1900].Upper - rows[1900].Lower) / (rows[100].Upper - rows[100].Lower) ?? 0, 8, 12);
    }

    [Fact]
    public void A_dot_leaves_out_the_absorbed_columns() => Assert.Equal(
        "y ~ a + b + g + h | f + k", RegressionData.From(SmallTable.Value, "y ~ . | f + k").Formula);

    [Fact]
    public void Every_other_method_refuses_and_names_those_that_do_not()
    {
        RegressionData data = RegressionData.From(Split.ToTable(), "y ~ x | firm");
        Estimator[] others =
        [
            .. Estimator.Names.Select(Estimator.FromName).Where(each => !each.AcceptsAbsorbedFactors),
            new Reweighted { Initial = new SEstimator() },
            new MMEstimator { Start = new LeastTrimmedSquares() },
        ];

        Assert.All(
            others, each => Assert.Contains("or use ols, huber", Assert.Throws<SteadfitException>(() => each.Fit(data)).Message));
        Assert.All<Action>(
            [
                () => RowDiagnostics.Compute(new LeastSquares().Fit(data)),
                () => new ForwardSearch().Run(data),
                () => new KClustering().Run(data),
                () => Regression.Evaluate(data, "given", [0, 1]),
                () => Regression.FitGroups(Split.ToTable(), "shift", "y ~ x | firm", new LeastTrimmedSquares()),
            ],
            action => Assert.Contains("cannot absorb 'firm'", Assert.Throws<SteadfitException>(action).Message));
    }

    [Theory]
    [InlineData("y ~ a | .", "only factors")]
    [InlineData("y ~ a | 1", "only factors")]
    [InlineData("y ~ a | f - 1", "only factors")]
    [InlineData("y ~ a | poly(b, 2)", "only factors")]
    [InlineData("y ~ a | f | g", "One '|'")]
    [InlineData("y ~ a |", "is missing")]
    [InlineData("y ~ a | y", "both sides")]
    [InlineData("y ~ b | a", "different in every row")]
    [InlineData("y ~ a | log(f)", "holds text")]
    [InlineData("y ~ a | f*g*h*k", "limit of 10 factors")]
    public void A_formula_that_cannot_be_absorbed_is_refused(string formula, string words) =>
        Assert.Contains(words, SmallTable.Refusal(SmallTable.Value, formula));

    [Fact]
    public void The_effects_count_against_the_rows() => Assert.Contains(
        "9 coefficients and absorbed effects needs at least 10",
        Assert.Throws<SteadfitException>(() => new Panel(7, firm => firm < 2 ? 2 : 1).Fit("y ~ x + z | firm")).Message);

    [Fact]
    public void Levels_that_only_a_very_long_chain_links_are_refused()
    {
        const int Rows = 44_000;
        var chain = new Table(
            SmallTable.Numbers("a", i => i / 4, Rows),
            SmallTable.Numbers("b", i => (i + 2) / 4, Rows),
            SmallTable.Numbers("y", i => Math.Sin(i), Rows));

        Assert.Contains("10,000 steps", Assert.Throws<SteadfitException>(() => Regression.Fit(chain, "y ~ 1 | a + b")).Message);
    }
}
