using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>A fixed batch of random starts, each with its own random stream, so that threads change nothing.</summary>
internal sealed class RandomStarts(SearchProblem problem, int batch, int seed)
{
    // A batch is one thread's task: long enough to repay handing it over, and short enough to share the work evenly.
    private const int StartsPerBatch = 50;

    // These bound the pool that is refined further, however many starts are asked for.
    private const int KeptPerBatch = 5, MostBatches = 40;

    private readonly Candidate[] trials = new Candidate[LaneBuffer.Lanes];
    private long next = batch;

    /// <summary>The best few so far, in order.</summary>
    public List<Candidate> Best { get; } = new(KeptPerBatch);

    public static int BatchCount(int starts) => Math.Min(MostBatches, 1 + ((starts - 1) / StartsPerBatch));

    /// <summary>
    /// The papers' plain algorithm: the best of the random starts alone, on all the rows, however they are refined.
    /// </summary>
    public static Candidate RunAlone(
        SearchProblem problem, FitOptions options, Workers workers, Func<Refiner, double[], double> refine)
    {
        var sample = new RowSample(problem, problem.Rows, workers);
        var winners = new Candidate[BatchCount(problem.Starts)];
        int done = 0;
        sample.For(winners.Length, (batch, refiner) =>
        {
            var starts = new RandomStarts(problem, batch, options.Seed);
            starts.Try(problem.Starts, refiner, trials =>
            {
                foreach (Candidate trial in trials)
                {
                    trial.Spread = refine(refiner, trial.Values);
                }
            });
            winners[batch] = starts.Best[0];
            options.Report("Trying starts", (double)Interlocked.Increment(ref done) / winners.Length);
        });
        return winners.MinBy(winner => winner.Spread)!;
    }

    /// <summary>Draws and judges those of this batch that are among the first so many starts, and have not been tried.</summary>
    public void Try(int end, Refiner refiner, Action<ReadOnlySpan<Candidate>> judge)
    {
        while (next < end)
        {
            int count = 0;
            for (; count < trials.Length && next < end; next += BatchCount(problem.Starts))
            {
                var random = new RandomStream(seed, 0, (int)next);
                refiner.Draw(ref random, (trials[count++] ??= new Candidate(new double[problem.CandidateLength])).Values);
            }

            judge(trials.AsSpan(0, count));
            foreach (ref Candidate trial in trials.AsSpan(0, count))
            {
                if (Best.Count < KeptPerBatch)
                {
                    Best.Add(trial);
                    trial = null!;
                    Candidate.Sort(Best);
                }
                else if (trial.Spread < Best[^1].Spread)
                {
                    (Best[^1], trial) = (trial, Best[^1]);
                    Candidate.Sort(Best);
                }
            }
        }
    }
}
