using Steadfit.Diagnostics;

namespace Steadfit.Tests.Diagnostics;

public sealed class ClassicalDiagnosticsTests
{
    public static TheoryData<string, int> Cases => new MatrixTheoryData<string, int>(
        ["plain", "weights", "no intercept", "gross response", "gross predictor", "two gross predictors"], [1, 2, 3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_closed_form_equals_a_refit_without_the_row(string kind, int seed)
    {
        int n = 9 + (7 * seed);
        double[]? weights = kind == "weights" ? [.. Enumerable.Range(0, n).Select(i => 0.1 + (i % 5))] : null;
        var sample = new Sample(n, 1 + seed, seed, x => 50 + (3 * x))
        {
            Options = new() { HasIntercept = kind != "no intercept", Weights = weights },
        };
        sample.Y[2] += kind == "gross response" ? 1e10 : 0;
        sample.X[3][1] += kind.Contains("predictor", StringComparison.Ordinal) ? 1e6 : 0;
        sample.X[5][0] -= kind == "two gross predictors" ? 1e5 : 0;
        RegressionData data = sample.Data;
        ClassicalDiagnostics found = ClassicalDiagnostics.Compute(data);
        var full = new Refit(data);
        Refit[] refits = [.. Enumerable.Range(0, n).Select(i => new Refit(data, i))];
        double scale = Math.Sqrt(full.Variance), tolerance = kind.Contains("gross", StringComparison.Ordinal) ? 1e-6 : 1e-9;
        for (int i = 0; i < n; i++)
        {
            Refit rest = refits[i];
            double inflation = 1 + rest.Leverage(i), hat = 1 - (1 / inflation), scaleLeft = Math.Sqrt(rest.Variance);
            double Move(Refit other) => full.AllX.Row(i) * (full.Coefficients - other.Coefficients);
            void Check(double expected, DiagnosticColumn column) => Near.Equal(expected, column.Values[i], tolerance);
            Check(hat, found.Hat);
            Check(full.Residual(i) / scale, found.Standardized);
            Check(rest.Residual(i) / (scale * Math.Sqrt(inflation)), found.Studentized);
            Check(rest.Residual(i) / (scaleLeft * Math.Sqrt(inflation)), found.Jackknifed);
            Check(rest.Cook(full), found.Cook);
            Check(Move(rest) / (scaleLeft * Math.Sqrt(hat)), found.Dffits);
            Check(full.Variance / rest.Variance, found.MsRatio);
            Check(rest.CovRatio(full), found.CovRatio);
            Check(rest.AndrewsPregibon(full), found.AndrewsPregibon);
            Check(rest.WelschQ2([i]), found.WelschQ2);
            Check(refits.Sum(other => Math.Pow(Move(other), 2)) / (full.X.ColumnCount * full.Variance * hat), found.Pena);
            for (int j = 0; j < found.Dfbetas.Length; j++)
            {
                Check(
                    (full.Coefficients[j] - rest.Coefficients[j]) / (scaleLeft * Math.Sqrt(full.Inverse[j, j])),
                    found.Dfbetas[j]);
            }
        }
    }

    [Fact]
    public void Stackloss_agrees_with_R()
    {
        // f <- lm(stack.loss ~ ., stackloss); row 21 of hatvalues(f), rstandard(f), rstudent(f), cooks.distance(f), dffits(f),
        // covratio(f), mahalanobis(x, colMeans(x), cov(x)) and dfbetas(f)
        ClassicalDiagnostics found = ClassicalDiagnostics.Compute(Sample.Load("stackloss"));
        DiagnosticColumn[] columns =
        [
            found.Hat, found.Studentized, found.Jackknifed, found.Cook, found.Dffits, found.CovRatio, found.Mahalanobis2,
            .. found.Dfbetas,
        ];
        Near.Equal(
            [
                0.2845334627, -2.6382199812, -3.3304933193, 0.6919999163, -2.1002963529, 0.2166856648, 4.7382883021,
                0.4015954350, -1.6238263052, 1.6419272744, -0.3633169797,
            ],
            columns.Select(column => column.Values[20]!.Value),
            1e-9);
    }

    [Fact]
    public void Fuel_has_the_flags_of_Ritschard_and_Antille_table_3()
    {
        ClassicalDiagnostics found = ClassicalDiagnostics.Compute(Sample.Load("fuel"));
        Assert.Equal([5, 18, 19, 39, 40, 45], Sample.FromOne(found.CookMedian.Flagged));
        Assert.Equal([5, 18, 19, 39, 40, 45], Sample.FromOne(found.DffitsMedian.Flagged));
        Assert.Equal([7, 37, 40, 45], Sample.FromOne(found.AndrewsPregibonMedian.Flagged));
        Assert.Equal([7, 37, 45], Sample.FromOne(found.Mahalanobis2.Flagged));
    }

    [Fact]
    public void Buxton_has_the_flags_of_Olive_and_Hawkins()
    {
        ClassicalDiagnostics found = ClassicalDiagnostics.Compute(Sample.Load("buxton"));
        Assert.Equal([61, 62], Sample.FromOne(found.Cook.Flagged));
        Assert.Equal([62], Sample.FromOne(found.Pena.Flagged));
    }

    [Fact]
    public void A_sentinel_response_leaves_its_jackknifed_residual_exact()
    {
        var sample = new Sample(30, 2, 4);
        var rest = new Refit(sample.Data, 7);
        sample.Y[7] = 1e300;
        ClassicalDiagnostics found = ClassicalDiagnostics.Compute(sample.Data);
        Near.Equal(1e300 / Math.Sqrt(rest.Variance * (1 + rest.Leverage(7))), found.Jackknifed.Values[7]);
        Assert.Null(found.MsRatio.Values[7]);
        Assert.Equal([7], found.MsRatio.Flagged);
        Assert.Equal([7], Assert.Single(found.Notes, note => note.Code == "infinite_measure").Rows);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void A_row_of_sentinels_is_the_limit_of_a_merely_large_one(int columns, bool hasResponse)
    {
        ClassicalDiagnostics With(double value) => ClassicalDiagnostics.Compute(new Sample(30, 3, 5).Spoil(1, (sample, row) =>
        {
            Array.Fill(sample.X[row], value, 1, columns);
            sample.Y[row] = hasResponse ? value : sample.Y[row];
        }).Data);

        (ClassicalDiagnostics large, ClassicalDiagnostics sentinel) = (With(1e9), With(1e300));
        Near.Equal(large.Jackknifed.ToArray(), sentinel.Jackknifed.ToArray(), 1e-6);
        Near.Equal(large.Cook.ToArray()[1..], sentinel.Cook.ToArray()[1..], 1e-6);
        Near.Equal(large.Pena.ToArray()[1..], sentinel.Pena.ToArray()[1..], 1e-6);
        Assert.Contains(0, sentinel.Cook.Flagged);
    }

    [Fact]
    public void Timestamps_and_odd_units_change_nothing()
    {
        var sample = new Sample(40, 2, 6, x => Math.Round(100 * x));
        ClassicalDiagnostics plain = ClassicalDiagnostics.Compute(sample.Data);
        ClassicalDiagnostics odd = ClassicalDiagnostics.Compute(sample.Spoil(40, (each, row) =>
            (each.X[row][0], each.X[row][1], each.Y[row]) =
                (each.X[row][0] + 1.7e12, each.X[row][1] * 1e-150, each.Y[row] * 1e200)).Data);
        Assert.All(plain.Columns.Zip(odd.Columns), pair => Near.Equal(pair.First.ToArray(), pair.Second.ToArray(), 1e-9));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("z")]
    public void The_only_row_of_a_level_gets_nulls_and_a_note(string rareLevel)
    {
        ClassicalDiagnostics found =
            ClassicalDiagnostics.Compute(new Sample(20, 1, 7).WithFactor(row => row == 4 ? rareLevel : $"m{row % 2}"));
        Assert.Equal(1, found.Hat.Values[4]);
        Assert.All(
            [found.Studentized, found.Jackknifed, found.Cook, found.Dffits, found.CovRatio, found.Pena, .. found.Dfbetas],
            column => Assert.Equal([4], Enumerable.Range(0, 20).Where(row => column.Values[row] is null)));
        FitWarning note = Assert.Single(found.Notes);
        Assert.Equal(("leverage_one", 4), (note.Code, Assert.Single(note.Rows)));
    }

    [Fact]
    public void An_exact_fit_has_leverages_and_a_note_but_no_deletion_measures()
    {
        Sample sample = new Sample(15, 2, 8).Spoil(15, (each, row) => each.Y[row] = 0.1 + (each.X[row].Sum() / 3));
        ClassicalDiagnostics exact = ClassicalDiagnostics.Compute(sample.Data);
        Near.Equal(3, exact.Hat.Values.Sum());
        Assert.All(exact.Columns[2..], column => Assert.All(column.Values, value => Assert.Null(value)));
        Assert.Equal("exact_fit", Assert.Single(exact.Notes).Code);

        sample.Y[3] += 1;
        ClassicalDiagnostics butOne = ClassicalDiagnostics.Compute(sample.Data);
        Assert.Null(butOne.Jackknifed.Values[3]);
        Assert.Equal([3], butOne.Jackknifed.Flagged);
    }

    [Fact]
    public void A_redundant_column_and_a_dropped_row_are_passed_over()
    {
        Sample sample = new Sample(20, 3, 9).Spoil(20, (each, row) => each.X[row][1] = 2 * each.X[row][0]);
        (sample.Y[0], sample.Y[10]) = (double.NaN, 50);
        ClassicalDiagnostics found = ClassicalDiagnostics.Compute(sample.Data);
        Assert.Equal([false, false, true, false], found.Dfbetas.Select(column => column.Values[0] is null));
        Assert.Equal([10], found.Jackknifed.Flagged);
        Assert.Contains("'x2'", Assert.Single(found.Notes).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_row_of_zeros_in_a_model_without_an_intercept_has_every_measure()
    {
        Sample sample =
            new Sample(12, 1, 12) { Options = new() { HasIntercept = false } }.Spoil(1, (each, i) => each.X[i][0] = 0);
        Assert.All(ClassicalDiagnostics.Compute(sample.Data).Columns, column => Assert.NotNull(column.Values[0]));
    }

    [Fact]
    public void One_degree_of_freedom_leaves_no_jackknifed_residual()
    {
        ClassicalDiagnostics found = ClassicalDiagnostics.Compute(new Sample(4, 2, 10).Data);
        Assert.All(found.Jackknifed.Values, value => Assert.Null(value));
        Assert.All(found.Studentized.Values, value => Near.Equal(1, Math.Abs(value!.Value)));
        Assert.Equal("no_degrees_of_freedom", Assert.Single(found.Notes).Code);
    }

    [Fact]
    public void Another_response_is_jackknifed_on_the_same_design()
    {
        var sample = new Sample(25, 3, 11);
        var rows = new LeaveOneOut(new Deletions(sample.Data, null, CancellationToken.None));
        var jackknifed = new double[25];
        rows.Jackknife(sample.Spoil(25, (each, row) => each.Y[row] = each.Noise()).Y, jackknifed);
        Near.Equal(ClassicalDiagnostics.Compute(sample.Data).Jackknifed.ToArray(), jackknifed);
    }
}
