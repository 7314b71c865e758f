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

    private readonly List<Candidate>?[] guaranteed = new List<Candidate>?[GuaranteedStarts.FamilyCount];

    /// <summary>How many random starts to try before asking whether they agree; null if all are to be tried anyway.</summary>
    public int? Opening
    {
        get
        {
            // A start has a row for each column but the response, or for each one and the centre.
            double chance = Math.Pow(CleanShare, problem.HasResponse ? problem.Rows.ColumnCount - 1 : problem.Rows.ColumnCount);
            double needed = Math.Max(LeastOpening * problem.Starts, Math.Log(1 - Confidence) / double.LogP1(-chance));
            double whole = Math.Ceiling(needed / batches.Length / OpeningStep) * batches.Length * OpeningStep;
            return batches.Length >= FewestBatches && needed > 0 && whole <= LargestOpening * problem.Starts ? (int)whole : null;
        }
    }

    /// <summary>Goes on to so many random starts in all.</summary>
    public void Try(int count)
    {
        GuaranteedStarts? families = guaranteed[0] is null ? new GuaranteedStarts(problem, sample) : null;
        int first = families is null ? 0 : guaranteed.Length, done = 0;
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

            options.Report("Trying starts", (double)Interlocked.Increment(ref done) / (first + batches.Length));
        });
    }

    /// <summary>Copies of the deterministic starts and of the best few of each batch.</summary>
    public List<Candidate> Pool()
    {
        List<Candidate> pool = [];
        Array.ForEach(guaranteed, family => family!.ForEach(each => pool.Add(each.Copy())));
        Array.ForEach(batches, batch => batch.Best.ForEach(each => pool.Add(each.Copy())));
        return pool;
    }

    /// <summary>Copies of the best of each batch.</summary>
    public Candidate[] Winners() => Array.ConvertAll(batches, batch => batch.Best[0].Copy());
}
