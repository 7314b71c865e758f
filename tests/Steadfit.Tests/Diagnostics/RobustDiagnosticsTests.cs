using MathNet.Numerics.Statistics;
using Steadfit.Diagnostics;
using Steadfit.Numerics;

namespace Steadfit.Tests.Diagnostics;

public sealed class RobustDiagnosticsTests
{
    [Fact]
    public void The_classes_of_hbk_are_the_published_ones()
    {
        RowDiagnostics found = Diagnose(Sample.Load("hbk"));
        Assert.Equal(
            [.. Enumerable.Repeat(RowClass.BadLeverage, 10), .. Enumerable.Repeat(RowClass.GoodLeverage, 4)],
            found.Robust.Classes[..14]);
        Assert.Equal(Enumerable.Range(0, 14), found["resistant"].Flagged);
        Assert.Contains(
            "Did you mean 'cook'?", Assert.Throws<KeyNotFoundException>(() => found["cooks"]).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Gesell_row_19_has_Jajos_rsrr() =>
        Assert.InRange(Diagnose(Sample.Load("gesell"), new Theil()).Robust.Rsrr.Values[18]!.Value, 2.77, 2.79);

    [Fact]
    public void Prsrr_scales_the_partial_residual()
    {
        var sample = new Sample(30, 2, 1, x => 20 + x);
        RowDiagnostics found = Diagnose(sample.Data);
        RegressionFit fit = found.Robust.Fit;
        double[] partial = [.. sample.X.Select((x, i) => fit.Residuals[i] + (fit.Coefficients[2].Estimate!.Value * x[1]))];
        double spread = partial.QuantileCustom(0.75, QuantileDefinition.R7) - partial.QuantileCustom(0.25, QuantileDefinition.R7);
        var full = new Refit(sample.Data);
        Assert.Equal(["x1", "x2"], found.Robust.Prsrr.Select(column => column.Term));
        Near.Equal(
            partial.Select((value, i) => value / (spread * Math.Sqrt(1 - full.Leverage(i)))),
            found.Robust.Prsrr[1].ToArray(),
            1e-9);
    }

    [Fact]
    public void The_resistant_diagnostic_equals_brute_force_over_all_lines()
    {
        var sample = new Sample(12, 1, 2);
        double[] x = [.. sample.X.Select(row => row[0])], y = sample.Y, largest = new double[12];
        foreach ((int a, int b) in Enumerable.Range(0, 12).SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b))))
        {
            double[] sizes = [.. x.Select((_, i) => Math.Abs(y[i] - y[a] - ((y[b] - y[a]) / (x[b] - x[a]) * (x[i] - x[a]))))];
            largest = [.. largest.Select((held, i) => Math.Max(held, sizes[i] / sizes.Median()))];
        }

        Near.Equal(largest.Select(value => value / largest.Median()), Diagnose(sample.Data).Robust.Resistant.ToArray(), 1e-9);
    }

    [Fact]
    public void A_rare_level_that_a_sample_misses_is_not_resistantly_remote()
    {
        Sample sample = new Sample(40_000, 1, 3).Spoil(2, (each, row) => each.Y[row] += 1000);
        Func<int, double> valueAt = ResistantDiagnostic.Compute(
            sample.WithFactor(row => row < 2 ? "rare" : "common").GetWorking(Workers.One), 1, Workers.One);
        Assert.All([valueAt(0), valueAt(1)], value => Assert.InRange(value, 0, 10));
    }

    [Fact]
    public void Without_continuous_predictors_rows_are_classed_by_residual()
    {
        RowDiagnostics found =
            Diagnose(new Sample(30, 0, 4).Spoil(1, (each, row) => each.Y[row] = 40).WithFactor(row => $"l{row % 3}"));
        Assert.All(found.Robust.McdDistance2.Values, value => Assert.Null(value));
        Assert.Equal(RowClass.VerticalOutlier, found.Robust.Classes[0]);
        Assert.Contains(found.Notes, note => note.Code == "no_robust_distances");
    }

    [Fact]
    public void Rows_off_an_exact_robust_fit_are_flagged_without_a_value()
    {
        RowDiagnostics found = Diagnose(new Sample(20, 1, 5).Spoil(17, (each, row) => each.Y[row] = 2 * each.X[row][0]).Data);
        Assert.Equal([17, 18, 19], found.Robust.RobustResidual.Flagged);
        Assert.Null(found.Robust.RobustResidual.Values[17]);
        Assert.Contains(found.Notes, note => note.Code == "exact_fit");
    }

    [Fact]
    public void When_every_row_is_on_one_plane_the_resistant_diagnostic_has_a_note()
    {
        RowDiagnostics found = Diagnose(new Sample(20, 1, 5).Spoil(20, (each, row) => each.Y[row] = 2 * each.X[row][0]).Data);
        Assert.All(found.Robust.Resistant.Values, value => Assert.Null(value));
        Assert.Contains(found.Notes, note => note.Code == "no_resistant_diagnostic");
    }

    [Fact]
    public void Threads_change_no_bit_and_a_token_stops_the_work()
    {
        RegressionData data = new Sample(5000, 2, 6).Data;
        RegressionFit Fit(int threads) => new LeastSquares().Fit(data, new FitOptions { MaxThreads = threads });
        Assert.Equal(
            RowDiagnostics.Compute(Fit(1)).Columns.SelectMany(column => column.Values),
            RowDiagnostics.Compute(Fit(3)).Columns.SelectMany(column => column.Values));
        Assert.ThrowsAny<OperationCanceledException>(() => RowDiagnostics.Compute(Fit(1), new CancellationToken(canceled: true)));
    }

    private static RowDiagnostics Diagnose(RegressionData data, IEstimator? estimator = null) =>
        RowDiagnostics.Compute((estimator ?? new MMEstimator()).Fit(data));
}
