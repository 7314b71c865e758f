using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// The deterministic starts and the batches of random ones, each after a few steps. With few coefficients a short opening of each
/// batch is tried first: if those independent searches all agree, the other starts are not needed.
/// </summary>
internal sealed class AllStarts(SearchProblem problem, RowSample sample, RowSample[] groups, FitOptions options, Workers workers)
{
    /// <summary>Rousseeuw and Van Driessen's: two steps already tell good starts from bad.</summary>
    public const int Steps = 2;

    // Agreement proves nothing unless some start is free of outliers. So the opening has one such with this chance, even if
    // only this share of the rows is clean.
    private const double Confidence = 0.99, CleanShare = 0.55;

    // An opening has a sixth of the starts or more, in whole vectors for each batch; one of over half would save too little.
    private const double LeastOpening = 0.16, LargestOpening = 0.5;
    private const int OpeningStep = 8;

    // Fewer batches could agree by chance.
    private const int FewestBatches = 10;

    private readonly RandomStarts[] batches =
        [.. Enumerable.Range(0, RandomStarts.BatchCount(problem.Starts))
            .Select(batch => new RandomStarts(problem, batch, options.Seed))];

    private readonly List<Candidate>?[] guaranteed = new List<Candidate>?[GuaranteedStarts.FamilyCount + 1];
    private int tried;

    /// <summary>Whether the opening's batches are many and long enough that their agreement counts.</summary>
    public bool CanOpeningSettle => batches.Length >= FewestBatches && Needed <= LargestOpening * problem.Starts;

    /// <summary>How many random starts to try first.</summary>
    public int Opening => (int)Math.Min(problem.Starts, CanOpeningSettle ? Needed : OpeningStep * batches.Length);

    /// <summary>A regression's start has a row for each column but the response.</summary>
    private double Needed
    {
        get
        {
            double chance = Math.Pow(CleanShare, problem.Rows.ColumnCount - 1), step = batches.Length * OpeningStep;
            return Math.Ceiling(Math.Max(LeastOpening * problem.Starts, -Math.Log(1 - Confidence) / chance) / step) * step;
        }
    }

    /// <summary>All the rows, and the half nearest the median: enough for most exact fits.</summary>
    public void TryPlainest() => guaranteed[^1] = GuaranteedStarts.MakePlainest(problem, sample, Steps);

    /// <summary>Makes the other deterministic starts, and goes on to so many random ones in all.</summary>
    public void Try(int count)
    {
        GuaranteedStarts? families = guaranteed[0] is null ? new GuaranteedStarts(problem, sample) : null;
        int first = families is null ? 0 : GuaranteedStarts.FamilyCount, done = 0, before = tried;
        workers.For(first + batches.Length, (task, worker) =>
        {
            if (task < first)
            {
                guaranteed[task] = families!.Make(task, sample.RefinerOf(worker), Steps);
            }
            else
            {
                Refiner refiner = groups[(task - first) % groups.Length].RefinerOf(worker);
                batches[task - first].Try(count, refiner, trials => refiner.ScreenAll(trials, Steps));
            }

            double share = (double)Interlocked.Increment(ref done) / (first + batches.Length);
            options.Report("Trying starts", (before + (share * (count - before))) / problem.Starts);
        });
        tried = count;
    }

    /// <summary>A copy of the start with the least spread on its own rows.</summary>
    public Candidate Best() =>
        guaranteed.SelectMany(family => family ?? []).Concat(batches.SelectMany(batch => batch.Best.Take(1)))
        .MinBy(each => each.Spread)!.Copy();

    /// <summary>Copies of the deterministic starts and of those with some ranks in each batch.</summary>
    public List<Candidate> Pool(Range ranks)
    {
        List<Candidate> pool = [];
        Array.ForEach(guaranteed, family => family!.ForEach(each => pool.Add(each.Copy())));
        Array.ForEach(batches, batch => pool.AddRange(batch.Best.Take(ranks).Select(each => each.Copy())));
        return pool;
    }

    /// <summary>Copies of the best of each batch.</summary>
    public Candidate[] Winners() => Array.ConvertAll(batches, batch => batch.Best[0].Copy());
}
