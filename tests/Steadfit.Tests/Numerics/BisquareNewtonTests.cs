using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit.Tests.Numerics;

public class BisquareNewtonTests
{
    private const int Rows = 9001;

    [Theory]
    [InlineData(3, false)]
    [InlineData(6, true)]
    [InlineData(17, true)]
    public void It_ends_at_the_S_estimate_that_reweighting_reaches_on_any_number_of_threads(int size, bool isSkewed)
    {
        Matrix rows = Contaminated(size, isSkewed);
        double[] ones = [.. Enumerable.Repeat(1.0, Rows)], plain = new double[size];

        // Shares of 1 change nothing, but keep the refiner to reweighting.
        var reweighting = new SRefiner(new LinearFitter(rows, Workers.One), ones);
        reweighting.Converge(plain, isPrecise: false);
        plain[1] += 0.03;
        double[] one = [.. plain], several = [.. plain];
        double start = reweighting.Screen(plain, 0), scale = reweighting.Converge(plain, isPrecise: true);

        Near.Equal(scale, Run(one, Workers.One)!.Value, 1e-11);
        Assert.All(plain.Zip(one), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Run(several, new Workers(3, CancellationToken.None));
        Assert.Equal(one, several);

        double? Run(double[] point, Workers workers) =>
            new BisquareNewton(new LinearFitter(rows, workers), BisquareRho.HalfBreakdownTuning, (Rows - size) / 2.0)
                .Run(point, start, 1e-8);
    }

    [Fact]
    public void At_a_fixed_scale_it_solves_the_equations_of_the_M_estimate()
    {
        Matrix rows = Contaminated(4, isSkewed: true);
        var point = new double[4];
        Assert.NotNull(new BisquareNewton(new LinearFitter(rows, Workers.One), 4.685).Run(point, 1.2, 1e-10));

        double[] scores = Array.ConvertAll(Draws.Residuals(rows, point), r => r * PsiFunction.Bisquare().Weight(r / 1.2));
        Assert.All(Enumerable.Range(0, 4), j => Assert.Equal(0, scores.Select((score, i) => score * rows[i, j]).Average(), 1e-9));
    }

    [Fact]
    public void Far_from_a_minimum_it_gives_up_and_leaves_the_start_alone()
    {
        double[] point = [4, 0, 0];
        Assert.Null(new BisquareNewton(new LinearFitter(Contaminated(3, false), Workers.One), 4.685).Run(point, 1, 1e-9));
        Assert.Equal([4, 0, 0], point);
    }

    private static Matrix Contaminated(int size, bool isSkewed)
    {
        Matrix rows = Draws.Regression(Rows, size, seed: size);
        for (int i = 0; i < Rows; i++)
        {
            rows[i, size] = (isSkewed ? Math.Exp(rows[i, size] / 2) - 1 : rows[i, size]) + (i % 7 == 0 ? 40 : 0);
        }

        rows[7, size] = 1e300;
        return rows;
    }
}
