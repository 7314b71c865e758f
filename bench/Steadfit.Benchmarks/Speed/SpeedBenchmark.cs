using System.Diagnostics;

namespace Steadfit.Benchmarks;

/// <summary>Warm times beside R's, on data with 20% bad leverage points.</summary>
internal sealed class SpeedBenchmark(RSession r, int seed, bool includesSlowest)
{
    private const double Budget = 0.5;
    private const int Million = 1_000_000;

    private static readonly (int Rows, int Predictors)[] Cells = [(100, 5), (1000, 5), (10_000, 10), (100_000, 10), (100_000, 50), (Million, 10)];

    public void Run(IReadOnlyList<Race> races, int mostRows)
    {
        Markdown.Header("ours", "peer", "rows × predictors", "our time", "peer's", "ratio", "on one thread", "our objective", "peer's", "ours is");
        List<(string Name, double Ratio, double OneThread)> means = [];
        foreach (Race race in races)
        {
            (double Ratio, double OneThread)[] ratios =
            [
                .. Cells.Where(cell => cell.Rows <= Math.Min(mostRows, race.MostRows) && (includesSlowest || !IsSlowest(race, cell.Rows)))
                    .Select(cell => (cell.Rows, Ratios: RunCell(race, Sample.WithBadLeverage(cell.Rows, cell.Predictors, seed))))
                    .Where(result => !IsSlowest(race, result.Rows))
                    .Select(result => result.Ratios),
            ];
            means.Add((race.Name, GeometricMean(ratios.Select(each => each.Ratio)), GeometricMean(ratios.Select(each => each.OneThread))));
        }

        Markdown.Header("ours", "geometric mean of the ratios", "on one thread");
        means.ForEach(mean => Markdown.Row(mean.Name, Markdown.Ratio(mean.Ratio), Markdown.Ratio(mean.OneThread)));
        if (mostRows >= Million)
        {
            RaceLeastSquares();
        }
    }

    /// <summary>ltsReg takes minutes for a million rows, which would only flatter the mean.</summary>
    private static bool IsSlowest(Race race, int rows) => race.Name == "lts" && rows >= Million;

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    /// <summary>The median of at least three runs after a first one.</summary>
    private static double Time(Action work)
    {
        work();
        GC.Collect();
        List<double> seconds = [];
        while (seconds.Count < 3 || seconds.Sum() < Budget)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return seconds.Order().ElementAt(seconds.Count / 2);
    }

    private (double Ratio, double OneThread) RunCell(Race race, Sample sample)
    {
        r.Load(sample);
        Race.Outcome outcome = race.Fit(sample, new FitOptions());
        double ours = Time(() => race.Fit(sample, new FitOptions())), oneThread = Time(() => race.Fit(sample, new FitOptions { MaxThreads = 1 }));
        (string peer, (double seconds, double[] found)) = race.PeersFor(sample)
            .Select(name => (Name: name, Run: r.Run(name, Budget)))
            .Where(each => each.Run.Found.Length > 0)
            .MinBy(each => each.Run.Seconds);
        double theirs = outcome.PeerObjective(found);
        Markdown.Row(
            race.Name, peer, Markdown.Size(sample.RowCount, sample.PredictorCount), Markdown.Time(ours), Markdown.Time(seconds),
            Markdown.Ratio(seconds / ours), Markdown.Ratio(seconds / oneThread),
            $"{outcome.Objective:G7}", $"{theirs:G7}", $"{100 * ((outcome.Objective / theirs) - 1):+0.000;-0.000;0.000}%");
        return (seconds / ours, seconds / oneThread);
    }

    private void RaceLeastSquares()
    {
        Sample sample = Sample.WithBadLeverage(Million, 10, seed);
        r.Load(sample);
        Markdown.Header($"ours at {Markdown.Size(Million, 10)}", "our time", "R's lm", "ratio", "R's lm.fit", "ratio");
        foreach (string method in (string[])["lts", "mm", "hbreg"])
        {
            double ours = Time(() => Race.Whole(Estimator.FromName(method), sample, new FitOptions()));
            double lm = r.Run("lm", 3 * Budget).Seconds, bare = r.Run("lm.fit", 3 * Budget).Seconds;
            Markdown.Row(
                method, Markdown.Time(ours), Markdown.Time(lm), Markdown.Ratio(lm / ours), Markdown.Time(bare), Markdown.Ratio(bare / ours));
        }
    }
}
