using Steadfit.Numerics;

namespace Steadfit.Tests.Numerics;

public class LinearProgrammeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void L1_and_Chebyshev_equal_brute_force(bool isTied) => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        int size = 1 + (seed % 3);
        Matrix rows = Draws.Regression(8 + (seed % 4), size, seed, isTied);
        double[] median = new double[size], minimax = new double[size];
        Assert.True(new L1Solver(rows, Workers.One).Solve(median));
        Assert.True(new ChebyshevSolver(new LinearFitter(rows, Workers.One)).Solve(minimax));
        Near.Equal(BruteForce.LeastAbsolute(rows, rows.RowCount), Draws.Residuals(rows, median).Sum(Math.Abs));
        Near.Equal(BruteForce.LeastQuantile(rows, rows.RowCount), Draws.Residuals(rows, minimax).Max(Math.Abs));
    });

    [Theory]
    [InlineData(400)]
    [InlineData(12_000)]
    public void The_solvers_notice_cancellation_themselves(int rowCount)
    {
        Matrix rows = Draws.Regression(rowCount, 3, 1, false);
        var cancelled = new Workers(1, new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => new L1Solver(rows, cancelled).Solve(new double[3]));
        var chebyshev = new ChebyshevSolver(new LinearFitter(rows, cancelled));
        Assert.Throws<OperationCanceledException>(() => chebyshev.Solve(new double[3]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_quantile_equals_brute_force(bool isTied) => Assert.All(Enumerable.Range(0, 90), seed =>
    {
        (int size, double quantile) = (1 + (seed % 3), (seed + 0.5) / 90);
        Matrix rows = Draws.Regression(8 + (seed % 4), size, seed, isTied);
        var fit = new double[size];
        Assert.True(new L1Solver(rows, Workers.One, quantile).Solve(fit));
        Near.Equal(BruteForce.Vertices(rows).Min(vertex => Loss(rows, vertex, quantile)), Loss(rows, fit, quantile));
    });

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Preprocessing_many_rows_finds_the_optimum_of_the_plain_simplex(bool isTied, bool hasRareLevel)
    {
        Matrix rows = Draws.Regression(12_000, 5, 7, isTied);
        if (hasRareLevel)
        {
            rows[4].Clear();
            rows[4][..3].Fill(1);
            rows[5][..3].Fill(40);
        }

        Assert.All([0.001, 0.05, 0.5, 0.8], quantile =>
        {
            double[] preprocessed = new double[5], plain = new double[5];
            Assert.True(new L1Solver(rows, Workers.One, quantile).Solve(preprocessed));
            Assert.True(new L1Simplex(rows, (2 * quantile) - 1, CancellationToken.None).Solve(plain));
            Near.Equal(Loss(rows, plain, quantile), Loss(rows, preprocessed, quantile), 1e-12);
        });
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("tied")]
    [InlineData("rare level")]
    [InlineData("unequal spread")]
    [InlineData("sentinel")]
    public void A_band_about_the_fit_of_a_sample_finds_the_optimum_of_the_plain_simplex(string kind)
    {
        Matrix rows = Draws.Regression(40_000, 3, 11, isTied: kind == "tied");
        for (int i = 0; i < rows.RowCount; i++)
        {
            rows[i, 2] = kind == "rare level" ? (i % 2500 == 0 ? 1 : 0) : rows[i, 2];
            rows[i, 3] = (rows[i, 3] * (kind == "unequal spread" ? Math.Exp(2 * rows[i, 1]) : 1)) + rows[i, 1];
        }

        rows[77, 1] = kind == "sentinel" ? 1e6 : rows[77, 1];
        Assert.All([0.02, 0.5, 0.95], quantile =>
        {
            double[] sampled = new double[3], shared = new double[3], plain = new double[3];
            Assert.True(new L1Solver(rows, Workers.One, quantile).Solve(sampled));
            Assert.True(new L1Solver(rows, new Workers(3, CancellationToken.None), quantile).Solve(shared));
            Assert.True(new L1Simplex(rows, (2 * quantile) - 1, CancellationToken.None).Solve(plain));
            Near.Equal(Loss(rows, plain, quantile), Loss(rows, sampled, quantile), 1e-12);
            Assert.Equal(sampled, shared);
        });
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(1.7e308)]
    public void Sentinels_that_a_sample_misses_still_decide_their_slope(double sentinel) =>
        Assert.All(Enumerable.Range(0, 6), seed =>
        {
            // Any slope but about 0 leaves them an enormous residual, so the fit is about that without their predictor.
            var sample = new Estimators.Simulated(4100, 3, seed);
            Array.ForEach([77, 1234, 4000], row => sample.X[0][row] = sentinel);
            double with = sample.Fit("l1").Objective!.Value;
            sample.X.RemoveAt(0);
            Assert.InRange(with / sample.Fit("l1").Objective!.Value, 0.99, 1 + 1e-9);
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solving_marked_rows_in_place_finds_the_optima_of_their_copy(bool isTied)
    {
        Matrix rows = Draws.Regression(24_001, 4, 5, isTied);
        int[] marked = [.. Enumerable.Range(0, rows.RowCount).Where(i => i % 3 > 0)];
        Matrix copy = rows.TakeRows(marked);
        (rows[0, 1], rows[3, 4]) = (1e300, -1e300);
        var fitter = new LinearFitter(rows, Workers.One);
        double[] marks = [.. Enumerable.Range(0, rows.RowCount).Select(i => i % 3 > 0 ? 1.0 : 0)];
        marks.CopyTo(fitter.RootWeights);
        double[] median = [0.01, 0.01, 0, 0], minimax = [1, 0, 1, 0], plainMedian = new double[4], plainMinimax = new double[4];

        Assert.True(new L1Solver(fitter, 0.5).TrySolveMarked(median));
        Assert.Equal(marks, fitter.RootWeights.ToArray());
        Assert.True(ChebyshevSieve.Solve(fitter, minimax, isMarked: true));

        Assert.True(new L1Simplex(copy, 0, CancellationToken.None).Solve(plainMedian));
        Assert.True(new ChebyshevSolver(new LinearFitter(copy, Workers.One)).Solve(plainMinimax));
        Near.Equal(Loss(copy, plainMedian, 0.5), Loss(copy, median, 0.5), 1e-12);
        Near.Equal(Draws.Residuals(copy, plainMinimax).Max(Math.Abs), Draws.Residuals(copy, minimax).Max(Math.Abs), 1e-11);
    }

    [Fact]
    public void Heavily_tied_data_does_not_make_either_solver_cycle() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        Matrix rows = Draws.Regression(600, 8, seed, isTied: true);
        for (int j = 1; j <= 8; j++)
        {
            Spans.Map(rows[j], new Above(0), rows[j]);
        }

        Assert.True(new L1Solver(rows, Workers.One).Solve(Draws.Normal(8, seed)));
        var minimax = Draws.Normal(8, seed);
        Assert.True(new ChebyshevSolver(new LinearFitter(rows, Workers.One)).Solve(minimax));

        // Equal rows with responses 0 and 1 occur, so the constant one half is optimal.
        Near.Equal(0.5, Draws.Residuals(rows, minimax).Max(Math.Abs));
    });

    private static double Loss(Matrix rows, double[] fit, double quantile) =>
        Draws.Residuals(rows, fit).Sum(residual => residual * (quantile - (residual < 0 ? 1 : 0)));
}
