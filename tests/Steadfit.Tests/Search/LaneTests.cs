using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit.Tests.Search;

/// <summary>
/// The lanes against the refiners in double precision, which the tests of the estimators hold to brute force and to R.
/// </summary>
public sealed class LaneTests
{
    private const int Count = 19;

    public static TheoryData<int, int, int, double> Designs => new()
    {
        { 31, 2, 0, 1 }, { 200, 12, 0, 1 }, { 201, 3, 9, 1 }, { 120, 4, 3, 1e-5 },
    };

    [Theory]
    [MemberData(nameof(Designs))]
    public void Lanes_find_the_spread_that_doubles_give_their_result(int rowCount, int dense, int levels, double novelty)
    {
        var fitter = new LinearFitter(Rows(rowCount, dense, levels, novelty), Workers.One);
        var rows = LaneRows.From(fitter.Rows)!;
        int coverage = (rowCount + fitter.Size + 1) / 2;
        Check(new SLanes(rows, rowCount - fitter.Size), new SRefiner(fitter), 1e-4);
        Check(new LtsLanes(rows, coverage), new LtsRefiner(fitter, coverage), 5e-3);

        void Check(LaneRefiner lanes, Refiner plain, double tolerance)
        {
            Candidate[] starts = Draw(plain, fitter.Size), screened = Array.ConvertAll(starts, start => start.Copy());
            lanes.Screen(screened, 2);
            int[] judged = RowSets.Where(Count, i => screened[i].Spread != LaneRefiner.Unjudged);
            Assert.True(2 * judged.Length > Count);
            Assert.All(judged, i => Assert.Equal(1, screened[i].Spread / plain.Screen(screened[i].Values, 0), tolerance));
            Assert.All(judged, i => Assert.True(screened[i].Spread < plain.Screen(starts[i].Values, 0)));
        }
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Lanes_end_at_a_local_optimum(int rowCount, int dense, int levels, double novelty)
    {
        var refiner = new SRefiner(new LinearFitter(Rows(rowCount, dense, levels, novelty), Workers.One));
        Candidate[] trials = Draw(refiner, dense + levels);
        refiner.ApproachAll(trials);
        Candidate best = trials.MinBy(trial => trial.Spread)!;
        Assert.Equal(1, best.Spread / refiner.Converge([.. best.Values], isPrecise: true), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_lane_does_not_depend_on_its_neighbours(int rowCount, int dense, int levels, double novelty)
    {
        var refiner = new SRefiner(new LinearFitter(Rows(rowCount, dense, levels, novelty), Workers.One));
        Candidate[] together = Draw(refiner, dense + levels), alone = Draw(refiner, dense + levels);
        refiner.ScreenAll(together, 2);
        refiner.ApproachAll(together);
        foreach (Candidate each in alone.Reverse())
        {
            refiner.ScreenAll([each], 2);
            refiner.ApproachAll([each]);
        }

        Assert.Equal(alone.SelectMany(each => each.Values), together.SelectMany(each => each.Values));
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(1e-7, 5)]
    [InlineData(1, 1e200)]
    public void What_floats_cannot_hold_is_left_to_doubles(double noise, double error)
    {
        var random = new RandomStream(1, 0);
        var rows = new Matrix(41, 3);
        for (int i = 0; i < rows.RowCount; i++)
        {
            (rows[i, 0], rows[i, 1]) = (1, random.NextNormal());
            rows[i, 2] = (3 * rows[i, 1]) + (noise * random.NextNormal()) + (i < 8 ? error : 0);
        }

        var refiner = new SRefiner(new LinearFitter(rows, Workers.One));
        Candidate[] trials = Draw(refiner, 2), plain = Draw(refiner, 2);
        refiner.ApproachAll(trials);
        double expected = plain.Min(each => refiner.Converge(each.Values, isPrecise: false));
        Assert.Equal(expected, trials.Min(trial => trial.Spread), (1e-4 * expected) + 1e-15);
    }

    [Fact]
    public void A_start_has_a_row_of_every_level_that_the_sample_holds()
    {
        Matrix rows = Rows(300, 2, 20, 1);
        rows[5].Clear();
        var set = new Elimination(rows, 22);
        Assert.All(Enumerable.Range(0, 50), seed =>
        {
            var random = new RandomStream(seed, 0);
            set.Draw(ref random);
            Assert.Equal(21, set.Rank);
        });
    }

    private static Candidate[] Draw(Refiner refiner, int size) =>
    [
        .. Enumerable.Range(0, Count).Select(index =>
        {
            var (random, start) = (new RandomStream(7, index), new Candidate(new double[size]));
            refiner.Draw(ref random, start.Values);
            return start;
        }),
    ];

    /// <summary>An intercept, columns that differ from the one before by a share, dummies, and a tenth of outliers.</summary>
    private static Matrix Rows(int rowCount, int dense, int levels, double novelty)
    {
        var random = new RandomStream(rowCount, 0);
        var rows = new Matrix(rowCount, dense + levels + 1);
        for (int i = 0; i < rowCount; i++)
        {
            double response = random.NextNormal() + (random.Next(10) == 0 ? 9 : 0);
            for (int j = 0; j < dense + levels; j++)
            {
                response += rows[i, j] = j >= dense ? (i % (levels + 1) == j - dense ? 1 : 0)
                    : j < 2 ? (j == 0 ? 1 : random.NextNormal())
                    : rows[i, j - 1] + (novelty * random.NextNormal());
            }

            rows[i, dense + levels] = response;
        }

        return rows;
    }
}
