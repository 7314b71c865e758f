using Steadfit.Diagnostics;
using Steadfit.Numerics;

namespace Steadfit.Tests.Diagnostics;

public sealed class ForwardSearchTests
{
    [Theory]
    [InlineData("stackloss", new[] { 1, 3, 4, 21 })]
    [InlineData("wood", new[] { 4, 6, 8, 19 })]
    [InlineData("hbk", new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 })]
    public void The_known_outliers_stand_out(string name, int[] known)
    {
        RegressionData data = Sample.Load(name);
        ForwardSearchResult result = new ForwardSearch().Run(data);
        Assert.Superset(known.ToHashSet(), Sample.FromOne(result.Outliers).ToHashSet());
        Assert.InRange(result.Outliers.Length, known.Length, known.Length + 2);
        int size = data.CoefficientNames.Length;
        Assert.Equal(Enumerable.Range(size, data.RowCount - size + 1), result.Steps.Select(step => step.SubsetSize));
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void Each_updated_step_equals_a_refit_of_the_closest_rows()
    {
        RegressionData data = new Sample(40, 2, 1).Spoil(8, (sample, row) => sample.Y[row] += 6).Data;
        WorkingData working = data.GetWorking(Workers.One);
        var walk = new ForwardWalk(working.Rows, Workers.One);
        int[] all = [.. Enumerable.Range(0, 40)], subset = [0, 10, 20];
        foreach (int size in walk.FromRows(subset, mostSteps: 100))
        {
            var refit = new Refit(data, [.. all.Except(subset)]);
            double Variance(int i) => 1 + (subset.Contains(i) ? -refit.Leverage(i) : refit.Leverage(i));
            Near.Equal(refit.Coefficients, working.Estimates(walk.Coefficients).Select(value => value!.Value), 1e-8);
            Near.Equal(
                all.Select(i => size == 3 && subset.Contains(i) ? 0 : refit.Residual(i) / Math.Sqrt(Variance(i))),
                all.Select(i => walk.AdjustedResidual(i) * working.ScaleUnit),
                1e-7);
            subset = [.. all.OrderBy(i => Math.Pow(refit.Residual(i), 2) / Math.Max(1, Variance(i))).Take(size + 1)];
        }

        Assert.Equal(all, subset.Order());
    }

    [Fact]
    public void Large_data_takes_long_steps_and_says_so()
    {
        RegressionData data = new Sample(6000, 3, 2).Spoil(600, (sample, row) => sample.X[row][0] += 15).Data;
        ForwardSearchResult Run(int threads) =>
            new ForwardSearch { MaxSteps = 30, Searches = 20 }.Run(data, new FitOptions { MaxThreads = threads });
        ForwardSearchResult result = Run(1);
        Assert.Equal(
            (30, 6000, "restricted"), (result.Steps.Length, result.Steps[^1].SubsetSize, Assert.Single(result.Notes).Code));
        Assert.Equal(Enumerable.Range(0, 600), result.Outliers[..600]);
        Assert.InRange(result.Outliers.Length, 600, 600 + 300);
        Assert.Subset(result.Steps[10].GetRowsBeyondTwo().ToHashSet(), result.Steps[10].GetRowsBeyondThree().ToHashSet());
        Assert.Equal(result.StepsBeyondTwo, Run(3).StepsBeyondTwo);
    }

    [Fact]
    public void The_scale_is_consistent_at_the_normal_law() =>
        Assert.InRange(new ForwardSearch { MaxSteps = 10, Searches = 10 }.Run(new Sample(20_000, 2, 3).Data).Scale, 0.97, 1.03);

    [Fact]
    public void Sentinels_stand_out_from_an_exact_fit()
    {
        Sample sample = new Sample(30, 2, 4).Spoil(30, (each, row) => each.Y[row] = each.X[row].Sum());
        (sample.Y[5], sample.X[9][1]) = (1e300, -1e300);
        ForwardSearchResult result = new ForwardSearch().Run(sample.Data);
        Assert.Equal([5, 9], result.Outliers);
        Assert.Equal((0, "exact_fit"), (result.Scale, Assert.Single(result.Notes).Code));
    }
}
