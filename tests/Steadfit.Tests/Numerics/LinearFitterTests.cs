using Steadfit.Numerics;

namespace Steadfit.Tests.Numerics;

public class LinearFitterTests
{
    [Theory]
    [InlineData(9, 3, false)]
    [InlineData(700, 20, false)]
    [InlineData(5000, 6, false)]
    [InlineData(9, 3, true)]
    [InlineData(700, 20, true)]
    [InlineData(5000, 6, true)]
    public void A_subset_fit_equals_MathNet_by_either_factorisation(int rowCount, int size, bool isStable)
    {
        Matrix rows = Draws.Regression(rowCount, size, 1);
        int[] subset = [.. Enumerable.Range(0, rowCount).Where(i => i % 3 > 0)];
        var fitter = new LinearFitter(rows, new Workers(2, CancellationToken.None));
        fitter.RootWeights.Clear();
        Array.ForEach(subset, row => fitter.RootWeights[row] = 1);
        var coefficients = new double[size];
        Assert.Equal(size, fitter.Refit(coefficients, isStable));
        Near.Equal(BruteForce.X(rows, subset).QR().Solve(BruteForce.Y(rows, subset)), coefficients);
    }

    [Fact]
    public void A_level_that_the_subset_lacks_is_fitted_to_its_median_row()
    {
        Matrix rows = Draws.Regression(30, 2, 1);
        rows[1].Clear();
        rows[1][..3].Fill(1);
        (rows[0, 2], rows[1, 2], rows[2, 2]) = (50, 900, 60);
        var fitter = new LinearFitter(rows, Workers.One);
        fitter.RootWeights.Fill(1);
        fitter.RootWeights[..3].Clear();
        var coefficients = new double[2];
        Assert.Equal(1, fitter.Refit(coefficients));
        Near.Equal(60, coefficients[0] + coefficients[1]);
    }

    [Fact]
    public void A_sentinel_that_overflows_the_Gram_matrix_falls_back_to_QR()
    {
        // The sentinel's column serves its own row alone, so the rest is the fit without that row and column.
        Matrix rows = Draws.Regression(40, 3, 2), reduced = rows.TakeColumns([0, 2, 3]);
        rows[39, 1] = 1e300;
        var fitter = new LinearFitter(rows, Workers.One);
        fitter.RootWeights.Fill(1);
        var coefficients = new double[3];
        Assert.Equal(3, fitter.Refit(coefficients));
        int[] others = [.. Enumerable.Range(0, 39)];
        double[] expected = [.. BruteForce.X(reduced, others).QR().Solve(BruteForce.Y(reduced, others))];
        Near.Equal([expected[0], 0, expected[1]], coefficients);
    }

    [Fact]
    public void A_random_elemental_set_finds_the_only_row_of_a_level()
    {
        Matrix rows = Draws.Regression(500, 3, 3);
        rows[2].Clear();
        rows[321, 2] = 1;
        var elimination = new Elimination(rows, 3);
        var random = new RandomStream(1, 0);
        var coefficients = new double[3];
        elimination.Draw(ref random);
        elimination.Solve(coefficients);
        Assert.Contains(321, elimination.Members.ToArray());
        Assert.All(elimination.Members.ToArray(), row => Near.Equal(0, Draws.Residuals(rows, coefficients)[row]));
    }

    [Fact]
    public void Workers_run_every_task_once_and_pass_on_a_failure()
    {
        var workers = new Workers(3, CancellationToken.None);
        var runs = new int[1000];
        workers.For(runs.Length, (index, _) => runs[index]++);
        Assert.All(runs, count => Assert.Equal(1, count));
        Assert.Throws<FormatException>(
            () => workers.For(100, (index, _) => runs[0] = index == 57 ? throw new FormatException() : 0));
    }
}
