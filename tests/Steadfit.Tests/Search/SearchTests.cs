using Steadfit.Numerics;
using Steadfit.Search;
using Steadfit.Tests.Estimators;
using Steadfit.Tests.Numerics;

namespace Steadfit.Tests.Search;

public class SearchTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Exhaustive_searches_equal_brute_force_with_no_help_from_a_start(bool isTied) =>
        Assert.All(Enumerable.Range(0, 24), seed =>
        {
            int size = 1 + (seed % 3), rowCount = 9 + (seed % 2), coverage = 6 + (seed / 8);
            Matrix rows = Draws.Regression(rowCount, size, seed, isTied);
            Near.Equal(
                BruteForce.LeastSquares(rows, coverage), coverage * Math.Pow(Spread(new ExhaustiveLts(rows, coverage)), 2), 1e-9);
            Near.Equal(BruteForce.LeastAbsolute(rows, coverage), coverage * Spread(new ExhaustiveLta(rows, coverage)), 1e-9);
            Near.Equal(BruteForce.LeastQuantile(rows, coverage), Spread(new ExhaustiveLqs(rows, coverage, 0)), 1e-9);

            double Spread(ExhaustiveSearch search) =>
                search.Improve(new Candidate(new double[size]), new FitOptions(), Workers.One).Spread;
        });

    [Theory]
    [InlineData("lts", 30)]
    [InlineData("lta", 60)]
    [InlineData("lms", 45)]
    public void The_default_search_reaches_the_exact_optimum_where_it_is_not_exhaustive(string method, int rowCount) =>
        Assert.All(Enumerable.Range(0, 5), seed =>
        {
            RegressionData data = new Simulated(rowCount, 2, seed).Spoil(rowCount / 5, 5, -10).ToData();
            var estimator = (TrimmedEstimator)Estimator.FromName(method);
            RegressionFit heuristic = estimator.Fit(data), exact = (estimator with { Search = SearchMethod.Exact }).Fit(data);
            Assert.Equal((false, true), (heuristic.Details.IsExhaustive, exact.Details.IsExhaustive));
            Near.Equal(exact.Objective!.Value, heuristic.Objective, 1e-9);
        });

    [Fact]
    public void Huber_s_scale_is_followed_to_0_however_slowly_it_shrinks() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        // Two thirds of the responses are 0, which is about where the MAD stops collapsing.
        var sample = new Diagnostics.Sample(200, 8, seed);
        sample.Spoil(200, (each, row) => each.Y[row] = row < 125 + seed ? 0 : Math.Abs(each.Noise()));
        Assert.NotEqual(FitStatus.MaxIterations, new MEstimator().Fit(sample.Data).Status);
    });

    [Fact]
    public void Few_rows_for_each_coefficient_do_not_keep_the_search_from_the_optimum() =>
        Assert.All(Enumerable.Range(0, 12), seed =>
        {
            RegressionData data = new Simulated(28, 10, seed).ToData();
            RegressionFit exact = new LeastTrimmedSquares { Search = SearchMethod.Exact }.Fit(data);
            Near.Equal(exact.Objective!.Value, new LeastTrimmedSquares { Starts = 1 }.Fit(data).Objective, 1e-9);
        });

    [Fact]
    public void An_exact_search_out_of_reach_is_refused_with_the_count()
    {
        // 200 choose 6
        var estimator = new LeastTrimmedAbsoluteDeviations { Search = SearchMethod.Exact };
        string message = Assert.Throws<SteadfitException>(() => estimator.Fit(new Simulated(200, 5).ToData())).Message;
        Assert.Contains("82,408,626,300", message, StringComparison.Ordinal);
    }

    [Fact]
    public void Deterministic_starts_find_the_model_when_no_random_start_is_clean()
    {
        RegressionData data = new Simulated(800, 30).Spoil(320, 10, -30).ToData();
        Assert.InRange(
            new LeastTrimmedSquares { Search = SearchMethod.Concentration, Starts = 100 }.Fit(data).Estimates()[1], -4, -1);
        Assert.InRange(new LeastTrimmedSquares { Starts = 1 }.Fit(data).Estimates()[1], 0.5, 1.5);
    }

    [Theory]
    [InlineData("lts")]
    [InlineData("mm")]
    public void Noise_that_is_tiny_beside_the_response_s_range_does_not_end_the_search(string method)
    {
        // As when one clock is compared with another: the second predictor explains twelve digits of the response.
        Simulated sample = new Simulated(200, 2).Spoil(50, 10, -20);
        for (int i = 0; i < 200; i++)
        {
            sample.Y[i] += 1e12 * sample.X[1][i];
        }

        Assert.InRange(sample.Fit(method).Estimates()[1], 0.5, 1.5);
    }

    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(1, 1)]
    [InlineData(4, 0.5)]
    public void Clusters_in_no_coordinates_direction_are_found(int clusters, double spread)
    {
        var sample = new Simulated(1000, 30);
        for (int i = 0; i < 380; i++)
        {
            double[] center = Draws.Normal(30, i % clusters);
            for (int j = 0; j < 30; j++)
            {
                double moved = (2 * center[j]) + (spread * sample.X[j][i]);
                (sample.Y[i], sample.X[j][i]) = (sample.Y[i] + moved - sample.X[j][i], moved);
            }

            sample.Y[i] -= 100;
        }

        Assert.All(["lts", "s"], method => Assert.Equal(Enumerable.Range(0, 380), sample.Fit(method).Outliers.Take(380)));
    }

    [Theory]
    [InlineData("lts")]
    [InlineData("mm")]
    public void Subsampling_keeps_the_breakdown_point(string method) => Assert.All(Enumerable.Range(0, 6), seed =>
    {
        // Spread through the file, 49.5% of outliers are the majority of many a sample.
        var sample = new Simulated(30_000, 2, seed);
        var random = new RandomStream(seed, 5);
        int[] order = [.. Enumerable.Range(0, 30_000)];
        for (int drawn = 0; drawn < 14_850; drawn++)
        {
            sample.Y[random.Draw(order, drawn)] += 1e7 * (1 + random.NextUniform());
        }

        Near.Equal([1, 1, 1], sample.Fit(method).Estimates(), 0.1);
    });

    [Fact]
    public void An_LTS_fit_of_many_rows_is_least_squares_on_the_rows_that_it_covers()
    {
        RegressionData data = new Simulated(40_000, 3).Spoil(8000, 10, -20).ToData();
        RegressionFit fit = new LeastTrimmedSquares().Fit(data);
        int[] covered = [.. fit.Rows.Where(row => row.Weight == 1).Select(row => row.Row)];
        Near.Equal(new LeastSquares().Fit(data.Subset(covered)).Estimates(), fit.Estimates(), 1e-12);
    }

    [Fact]
    public void The_search_loops_do_not_allocate()
    {
        var fitter = new LinearFitter(Draws.Regression(300, 6, 1), Workers.One);
        var candidate = new double[6];
        Refiner[] refiners =
            [new LtsRefiner(fitter, 160), new SRefiner(fitter), new TauRefiner(fitter), new LqsRefiner(fitter, 160)];

        // The first pass makes the buffers, and the runtime's own work can add to the count of any one pass.
        Assert.All(refiners, refiner => Assert.Equal(0, Enumerable.Range(0, 4).Min(_ => BytesToTryStarts(refiner))));

        long BytesToTryStarts(Refiner refiner)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int start = 0; start < 20; start++)
            {
                var random = new RandomStream(1, 0, start);
                refiner.Draw(ref random, candidate);
                refiner.Screen(candidate, 2);
                refiner.Converge(candidate, isPrecise: true);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
