using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Splits a table by a column and fits the groups side by side, a batch at a time so that memory stays bounded.
/// </summary>
internal sealed class GroupedFits
{
    /// <summary>
    /// Enough to keep the threads busy, and so few that most fits are gone before the collector would move them.
    /// </summary>
    public const int GroupsPerThread = 32;

    public const int RowsPerBatch = 200_000;

    private readonly TableDesign design;
    private readonly IEstimator estimator;
    private readonly List<(string? Key, List<int> Rows)> groups;

    public GroupedFits(Table table, string groupColumn, string? formula, IEstimator estimator, ModelOptions modelOptions)
    {
        Column keys = table[groupColumn];
        design =
            new TableDesign(table, formula, modelOptions with { ExcludedColumns = [.. modelOptions.ExcludedColumns, keys.Name] });
        this.estimator = estimator;
        FitContext.RequireAbsorbs(estimator, Array.ConvertAll(design.Formula.Absorbed, Formula.TextOf));
        if (modelOptions.Spread is not null)
        {
            SpreadFit.RequireAccepts(estimator);
        }

        if (modelOptions.WeightColumn is not null)
        {
            FitContext.RequireAcceptsWeights(estimator);
        }

        groups = RowGroups.Split(keys);
    }

    public IEnumerable<GroupFit> Run(FitOptions options, CancellationToken cancellation)
    {
        Workers workers = options.CreateWorkers(cancellation);
        for (int first = 0, done = 0; first < groups.Count;)
        {
            var batch = new GroupFit[BatchSize(first, workers.Count)];

            // Threads take whole groups unless there are too few to go round.
            FitOptions each =
                options with { MaxThreads = batch.Length >= workers.Count ? 1 : options.MaxThreads, Progress = null };
            workers.For(batch.Length, (index, _) =>
            {
                batch[index] = Fit(groups[first + index], each, cancellation);
                options.Report("Fitting groups", (double)Interlocked.Increment(ref done) / groups.Count);
            });
            first += batch.Length;
            foreach (GroupFit fit in batch)
            {
                yield return fit;
            }
        }
    }

    private int BatchSize(int first, int threads)
    {
        int count = 0;
        int most = Math.Min(GroupsPerThread * threads, groups.Count - first);
        for (long rows = 0; count < most && (rows < RowsPerBatch || count < threads); count++)
        {
            rows += groups[first + count].Rows.Count;
        }

        return count;
    }

    private GroupFit Fit((string? Key, List<int> Rows) group, FitOptions options, CancellationToken cancellation)
    {
        try
        {
            return new GroupFit(
                group.Key, group.Rows.Count, estimator.Fit(design.Build([.. group.Rows]), options, cancellation), null);
        }
        catch (SteadfitException failure)
        {
            return new GroupFit(group.Key, group.Rows.Count, null, failure.Message);
        }
    }
}
