using System.Globalization;

namespace Steadfit.IO.Tests;

// summary(m <- lm(stack.loss ~ ., stackloss)); confint(m); confint(m, level = 0.9)
public class CoefficientTableTests
{
    private static readonly RegressionData Stackloss = RegressionData.From(DataSets.Load("stackloss"));

    private static readonly CoefficientTable Ordinary = CoefficientTable.Of(new LeastSquares().Fit(Stackloss));

    [Fact]
    public void Markdown_rounds_each_line_by_its_standard_error() => Assert.StartsWith(
        """
        | Term        | Estimate | Std. error |          95% CI |      p |
        | :---------- | -------: | ---------: | --------------: | -----: |
        | (Intercept) |    -39.9 |       11.9 |  [-65.0, -14.8] |  0.004 |
        | air\_flow   |    0.716 |      0.135 |  [0.431, 1.000] | <0.001 |
        | water\_temp |    1.295 |      0.368 |  [0.519, 2.072] |  0.003 |
        | acid\_conc  |   -0.152 |      0.156 | [-0.482, 0.178] |  0.344 |

        Least squares fit of stack\_loss \~ air\_flow + water\_temp + acid\_conc to 21 rows, with a scale of 3.24
        """.ReplaceLineEndings("\n"),
        Ordinary.ToMarkdown());

    [Fact]
    public void Latex_sets_numbers_as_mathematics()
    {
        string latex = Ordinary.WithLevel(0.9).ToLatex();

        Assert.Contains("{lrrrr}\n\\hline\nTerm & Estimate & Std. error & 90\\% CI & p \\\\\n", latex);
        Assert.Contains(@"air\_flow & $0.716$ & $0.135$ & $[0.481, 0.950]$ & $<0.001$ \\", latex);
    }

    [Fact]
    public void The_note_names_a_spread_model_and_absorbed_factors()
    {
        int[] rows = [.. Enumerable.Range(1, 60)];
        var table = new Table(
            new NumberColumn("x", rows.Select(i => (double)i)),
            new TextColumn("site", rows.Select(i => $"s{i % 4}")),
            new NumberColumn("y", rows.Select(i => i + (i % 4) + (0.1 * i * Math.Sin(i * i)))));
        RegressionData spread = RegressionData.From(table, "y ~ x", new ModelOptions { Spread = "log(x)" });
        RegressionData absorbed = RegressionData.From(table, "y ~ x | site");

        Assert.All(Notes(spread), note => Assert.Contains("; the scale is modelled by log", note));
        Assert.All(Notes(absorbed), note => Assert.Contains(". The effects of site (4 levels) are absorbed", note));

        static string[] Notes(RegressionData data) =>
        [
            CoefficientTable.Of(new LeastSquares().Fit(data)).ToLatex(),
            CoefficientTable.Of(FitComparison.Of(data, [new LeastSquares(), new MEstimator()])).ToLatex(),
        ];
    }

    [Fact]
    public void Csv_has_full_precision()
    {
        string[][] lines = [.. Ordinary.ToCsv().TrimEnd().Split('\n').Select(line => line.Split(','))];
        double[] expected = [0.7156402005, 0.1348581854, 5.306613007, 5.799024724e-05, 0.4311143002, 1.000166101];

        Assert.Equal(["term", "estimate", "std_error", "t", "p_value", "lower", "upper"], lines[0]);
        Assert.All(
            expected, (value, k) => Assert.Equal(value, double.Parse(lines[2][k + 1], CultureInfo.InvariantCulture), 1e-9));
    }

    [Fact]
    public void Methods_stand_side_by_side_with_errors_where_they_have_them()
    {
        var table = CoefficientTable.Of(FitComparison.Of(Stackloss, [new LeastSquares(), new Chebyshev()]));

        Assert.Matches(@"air\\_flow & \$0\.716\$ & \$0\.\d{4}\$ \\\\\n & \$\(0\.135\)\$ &  \\\\", table.ToLatex());
        Assert.Matches(@"\nchebyshev,air_flow,0\.\d+,,,,,\n", table.ToCsv());
    }

    [Theory]
    [InlineData("I(1e9 * air_flow)", @"& $1.0203\times 10^{-9}$ &")]
    [InlineData("I(1e-12 * air_flow)", @"& $1.0203\times 10^{12}$ &")]
    [InlineData("air_flow + I(2 * air_flow)", "& -- & -- & -- & -- ")]
    public void Extreme_and_redundant_coefficients_are_shown_as_such(string terms, string expected)
    {
        // lm(stack.loss ~ Air.Flow) has the slope 1.02031, with the standard error 0.09995.
        var data = RegressionData.From(DataSets.Load("stackloss"), $"stack_loss ~ {terms}");

        Assert.Contains(expected, CoefficientTable.Of(new LeastSquares().Fit(data)).ToLatex());
    }

    [Theory]
    [InlineData("=a|b\n<i>*c*", @"| =a\|b \<i\>\*c\* ", @"=a\textbar{}b \textless{}i\textgreater{}{*}c{*} &", "'=a|b <i>*c*,")]
    [InlineData(@"[\input{x}]", @"| \[\\input{x}\] ", @"{[}\textbackslash{}input\{x\}] &", @"[\input{x}],")]
    [InlineData("5% & $, #^", @"| 5% \& \$, \#\^ ", @"5\% \& \$, \#\textasciicircum{} &", "\"5% & $, #^\",")]
    public void A_name_stays_text(string name, string markdown, string latex, string csv)
    {
        var data = RegressionData.From([1, 2, 3, 4], [1, 3, 2, 5], new ArrayOptions { PredictorNames = [name] });

        var table = CoefficientTable.Of(new LeastSquares().Fit(data));

        Assert.Contains("\n" + markdown, table.ToMarkdown());
        Assert.Contains("\n" + latex, table.ToLatex());
        Assert.Contains("\n" + csv, table.ToCsv());
    }

    [Fact]
    public void Groups_that_failed_are_left_out()
    {
        var data = new Table(
            new TextColumn("g", ["a", "a", "a", "b"]), new NumberColumn("x", [1, 2, 3, 4]), new NumberColumn("y", [1, 3, 2, 5]));
        GroupFit[] groups = [.. Regression.FitGroups(data, "g", "y ~ x", new LeastSquares())];

        Assert.Equal(["group", "a", "a", ""], CoefficientTable.Of(groups).ToCsv().Split('\n').Select(line => line.Split(',')[0]));
        Assert.Contains("| a (n = 3) | (Intercept) |", CoefficientTable.Of(groups).ToMarkdown());
        Assert.Throws<SteadfitException>(() => CoefficientTable.Of(groups[1..]));
    }
}
