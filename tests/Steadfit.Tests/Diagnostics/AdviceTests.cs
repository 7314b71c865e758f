using Steadfit.Diagnostics;

namespace Steadfit.Tests.Diagnostics;

/// <summary>What a warning blames and advises must suit the way in which the data was made.</summary>
public class AdviceTests
{
    private readonly Simulation draws = new();

    [Fact]
    public void A_run_in_another_unit_is_not_taken_for_a_long_tail()
    {
        Table table = draws.Table(24, i => i, (i, x) => (3 + x + (0.7 * draws.Normal())) * (i is >= 14 and < 20 ? 8 : 1));
        RegressionFit fit = Regression.Fit(table, "y ~ x");
        Assert.DoesNotContain(Findings.Check(fit), warning => warning.Excuse is not null);
        Assert.Equal(Enumerable.Range(14, 6), fit.SignificantOutliers);
    }

    [Fact]
    public void A_predictor_of_many_magnitudes_is_logged_before_its_largest_rows_are_blamed()
    {
        int advised = Enumerable.Range(0, 20).Count(_ =>
        {
            Table table = draws.Table(80, _ => Math.Exp(3 * draws.Normal()), (_, x) => Math.Log(x) + (3 * draws.Normal()));
            return Findings.Check(Regression.Fit(table, "y ~ x")).Any(warning => warning.Remedy?.Formula == "y ~ log(x)");
        });
        Assert.InRange(advised, 16, 20);
    }

    [Fact]
    public void Wrong_leverage_points_are_not_excused_by_a_logarithm()
    {
        int advised = Enumerable.Range(0, 40).Count(_ =>
        {
            Table table =
                draws.Table(60, i => i < 4 ? 80 + i : draws.Uniform(1, 10), (_, x) => Math.Min(x, 18) + draws.Normal());
            return Findings.Check(Regression.Fit(table, "y ~ x")).Any(warning => warning.Remedy?.Formula == "y ~ log(x)");
        });
        Assert.InRange(advised, 0, 2);
    }

    [Theory]
    [InlineData(20, "y ~ factor(x) + z")]
    [InlineData(80, "y ~ z | x")]
    public void Numbers_that_name_groups_become_a_factor_and_no_curve(int groups, string formula)
    {
        double[] effects = [.. Enumerable.Range(0, groups).Select(k => 3 * k / groups == 1 ? 3.0 : 0)];
        effects = Array.ConvertAll(effects, effect => effect + (3 * draws.Normal()));
        Table table = draws.Table(1600, i => i % groups, (i, _) => effects[i % groups] + (0.5 * draws.Normal()));
        Remedy remedy = Findings.Check(Regression.Fit(table, "y ~ x + z")).First(each => each.Code == "curvature").Remedy!;
        Assert.Equal(formula, remedy.Formula);
        Assert.Empty(Findings.Check(remedy.Fit(table)));
    }

    [Theory]
    [InlineData("dose", true)]
    [InlineData("lipid", true)]
    [InlineData("id", false)]
    [InlineData("patient_id", false)]
    [InlineData("PatientID", false)]
    public void No_curve_is_sought_along_an_identifier(string name, bool isSought)
    {
        Table drawn = draws.Table(200, i => 37 * i % 200, (_, x) => (Math.Pow(x - 100, 2) / 1000) + draws.Normal());
        Table table = new(drawn["x"].WithName(name), drawn["y"]);
        Assert.Equal(isSought, Findings.Check(Regression.Fit(table, $"y ~ {name}")).Any(each => each.Code == "curvature"));
    }

    [Fact]
    public void A_spread_that_was_found_beside_a_curve_is_advised_with_it()
    {
        Table table = draws.Table(400, _ => draws.Uniform(1, 10), (_, x) => Math.Pow(x - 5, 2) - 9 + (0.4 * x * draws.Normal()));
        Remedy remedy = Findings.Check(Regression.Fit(table, "y ~ x")).Single(each => each.Code == "unequal_spread").Remedy!;
        Assert.Equal("y ~ poly(x, 2)", remedy.Formula);
        Assert.Empty(Findings.Check(remedy.Fit(table)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rows_that_are_alike_only_within_blocks_are_clustered_by_their_column(bool hasBlocks)
    {
        (double effect, Func<double> series) = (0, draws.Series(0.7));
        Table table = draws.Table(600, _ => draws.Normal(), (i, x) =>
            x + (hasBlocks ? (effect = i % 10 == 0 ? draws.Normal() : effect) + draws.Normal() : series()));
        Remedy remedy = Findings.Check(Regression.Fit(table, "y ~ x")).Single(each => each.Code == "serial_errors").Remedy!;
        Assert.Equal(hasBlocks ? ["g"] : [], remedy.ModelOptions.ClusterColumns);
        Assert.Equal(hasBlocks ? CovarianceKind.Cluster : CovarianceKind.Serial, remedy.Fit(table).Covariance);
    }

    [Fact]
    public void A_pile_of_zeros_is_named_and_earns_no_root()
    {
        // Of the outliers, a third are at the floor. One value is tiny, as some are in any large file of earnings.
        Table table = draws.Table(2000, _ => draws.Uniform(0, 40), (i, x) =>
            i == 0 ? 1e-4 : i % 100 == 1 ? 0 : i % 50 == 2 ? 100 + i : Math.Max(0, x + (3 * draws.Normal()) - 3));
        RegressionFit fit = Regression.Fit(table, "y ~ x");
        Assert.DoesNotContain(Findings.Check(fit), warning => warning.Code == "transform_response");
        Assert.Contains("of the significant rows, y is 0", Unwrapped(fit.Summary()));
    }

    [Fact]
    public void Rows_set_aside_are_not_excused_by_a_fault_of_the_others_and_can_be_brought_back()
    {
        Table table = draws.Table(300, i => i < 100 ? 30 + (0.1 * draws.Normal()) : draws.Uniform(1, 6), (i, x) =>
            i < 100 ? -10 + (0.1 * draws.Normal()) : x - 4 + (0.3 * x * draws.Normal()));
        RegressionFit fit = Regression.Fit(table, "y ~ x");
        Assert.Equal(Enumerable.Range(0, 100), fit.SetAsideRows);
        Assert.Matches(@"10\d still stand out", Unwrapped(fit.Summary()));

        RegressionFit including = fit.Warnings.Single().Remedy!.Fit(table);
        Assert.Empty(including.SetAsideRows);
        Assert.True(including.Coefficients[1].Estimate < 0);
        Assert.Contains("Try: steadfit fit DATA 'y ~ x' --guard off", Unwrapped(fit.Summary()));
    }

    [Fact]
    public void Gross_errors_in_large_data_are_listed_beside_a_fault_that_explains_few_of_them()
    {
        Table table = draws.Table(10_000, _ => draws.Uniform(-1, 1), (i, x) =>
            i % 40 == 0 ? 1000 + i : x + (Math.Exp(0.4 * x) * draws.Normal()));
        Assert.Matches("The errors are unequal.* Std. residual 9961 ", Unwrapped(Regression.Fit(table, "y ~ x").Summary()));
    }

    [Fact]
    public void Least_squares_is_not_said_to_miss_outliers_that_are_not_listed()
    {
        RegressionFit fit = Regression.Fit(DataSets.Load("stackloss"), "stack_loss ~ .");
        Assert.Matches(@"Its own scale is [\d.]+\.\s", Unwrapped(fit.Summary()));
        Assert.Contains("misses both outliers", Unwrapped(fit.Summary(new SummaryOptions { Findings = [] })));
    }

    [Fact]
    public void A_quantile_fit_says_why_its_outliers_may_be_sound()
    {
        Table table = draws.Table(400, _ => draws.Uniform(1, 30), (_, x) => x * draws.Normal());
        FitWarning warning = Findings.Check(Regression.Fit(table, "y ~ x", new QuantileRegression { Quantile = 0.9 })).Single();
        Assert.Equal(("unequal_spread", true, null), (warning.Code, warning.IsMinor, warning.Remedy));
    }

    [Fact]
    public void The_side_of_a_skew_about_a_curve_is_not_given_as_that_of_the_fit()
    {
        Table table = draws.Table(600, _ => draws.Uniform(-3, 3), (_, x) => (2 * x * x) - 9 - Math.Exp(0.8 * draws.Normal()));
        FitWarning skew = Findings.Check(Regression.Fit(table, "y ~ x")).Single(each => each.Code == "skewed_errors");
        Assert.Matches("once the curve is fitted, .* below the fit as above", skew.Message);
    }

    [Fact]
    public void The_default_errors_allow_for_a_spread_that_is_warned_of()
    {
        double[] standards = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
        RegressionFit[] warned =
        [
            .. Enumerable.Range(0, 100)
                .Select(_ => draws.Table(20, i => standards[i / 2], (_, x) => x * (1 + (0.04 * draws.Normal()))))
                .Select(table => Regression.Fit(table, "y ~ x"))
                .Where(fit => Findings.Check(fit).Any(warning => warning.Code == "unequal_spread")),
        ];
        Assert.InRange(warned.Length, 50, 100);
        Assert.InRange(warned.Count(fit => fit.Covariance != CovarianceKind.Robust), 0, 2);
    }

    private static string Unwrapped(string text) =>
        string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
