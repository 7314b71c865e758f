using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// The multi-start search behind every high-breakdown estimator. Random starts are screened on small groups of rows, as in
/// Rousseeuw and Van Driessen (2006), and joined by deterministic ones. The best candidate of each basin then climbs through
/// ever larger samples to all the rows.
/// </summary>
internal sealed class SearchEngine
{
    // As in Rousseeuw and Van Driessen (2006).
    private const int MostBasins = 10;

    // Near neighbours may still end in different optima, so the best few all go on; more where no larger sample follows.
    private const int KeptAnyway = 2, KeptAnywayOnAllRows = 6;

    // The same where lanes make that cheap, and the optima of a sample that then go on to all the rows, however alike.
    private const int KeptAnywayInLanes = 32, OptimaKeptInLanes = 8;

    // A rival is the best fit of another basin. Enough are returned to warn of one that is nearly as good as the winner.
    private const int MostRivals = 3;

    // Only the leaders can win, so only their capture by outliers matters.
    private const int MostFitsToInvert = 2;

    // Fewer rejected rows are a fit's ordinary outliers, and no rival bulk.
    private const double LeastRejectedShare = 0.1;

    // Two samples rank candidates differently by up to this ratio, plus a sampling error over the root of the rows.
    private const double LeastMargin = 1.15, SamplingError = 4;

    // A candidate this many margins behind the leader is not worth even one pass over more rows.
    private const double HopelessMargins = 2;

    // So small a search is over before a new thread has started.
    private const int MostCellsForOneThread = 200;

    private readonly SearchProblem problem;
    private readonly FitOptions options;
    private readonly Workers workers;
    private readonly SampleLadder ladder;
    private readonly RowSample firstSample;
    private readonly RowSample[] groups;
    private readonly Basins basins;

    private SearchEngine(SearchProblem problem, FitOptions options, Workers workers)
    {
        (this.problem, this.options, this.workers) = (problem, options, workers);
        ladder = new SampleLadder(problem, options.Seed, workers);
        firstSample = ladder.First();
        groups = ladder.SplitIntoGroups(firstSample);
        basins = new Basins(groups[0]);
    }

    private bool IsFirstFinal => firstSample.RowCount == problem.Rows.RowCount;

    private bool IsInLanes => firstSample.Refiner.IsSmooth && problem.Rows.RowCount <= LaneRows.MostRows;

    /// <summary>The best candidate, and after it the best of other basins, each judged on all the rows.</summary>
    public static List<Candidate> Run(SearchProblem problem, FitOptions options, Workers workers)
    {
        bool isTiny = (long)problem.Rows.RowCount * problem.Rows.ColumnCount <= MostCellsForOneThread
            && problem.Starts <= SearchProblem.DefaultStarts;
        return new SearchEngine(problem, options, isTiny ? workers.Sequential : workers).Run();
    }

    private List<Candidate> Run()
    {
        var starts = new AllStarts(problem, firstSample, groups, options, workers);
        starts.TryPlainest();
        Candidate? exact = FindExact(starts);
        if (exact is null)
        {
            starts.Try(starts.Opening);
            exact = FindExact(starts);
        }

        if (exact is not null)
        {
            return [MoveLevels(ladder.All.Refiner, exact)];
        }

        List<Candidate> pool = SettleOpening(starts) ?? SettleAll(starts);
        RowSample sample = firstSample;
        while (sample.RowCount < problem.Rows.RowCount)
        {
            int judgedRows = sample.RowCount;
            sample = ladder.After(sample);
            if (sample.RowCount == problem.Rows.RowCount)
            {
                options.Report("Refining on all rows");
                AddSafeguards(pool, [.. starts.Winners().Take(groups.Length)], sample);
            }

            pool = Promote(pool, sample, judgedRows);
        }

        pool[0] = MoveLevels(sample.Refiner, pool[0]);
        pool[0].Spread = sample.Refiner.Polish(pool[0].Values, pool[0].Spread);
        FarRestarts.Improve(sample, pool, basins, problem, options.Seed);
        NearRestarts.Improve(sample, pool[0], problem, options.Seed);
        pool[0] = MoveLevels(sample.Refiner, pool[0]);
        return basins.BestOfEach(pool, MostRivals + 1);
    }

    /// <summary>A trimmed objective may be the same wherever a small factor level rests; then its majority decides.</summary>
    private Candidate MoveLevels(Refiner refiner, Candidate best)
    {
        Candidate moved = best.Copy();
        if (!refiner.TryMoveLevels(moved.Values, best.Spread, problem.Levels))
        {
            return best;
        }

        moved.Spread = refiner.Polish(moved.Values, refiner.Converge(moved.Values, isPrecise: true));
        return moved.Spread <= (best.Spread * (1 + Spreads.SameOptimum)) + Spreads.Exact ? moved : best;
    }

    /// <summary>The best start so far, if it fits exactly: no search could then do better.</summary>
    private Candidate? FindExact(AllStarts starts)
    {
        if (!problem.HasResponse || starts.Best() is not { Spread: <= Spreads.Negligible } best
            || !(ladder.All.Refiner.Screen(best.Values, 0) <= Spreads.Negligible))
        {
            return null;
        }

        best.Spread = ladder.All.Refiner.Converge(best.Values, isPrecise: true);
        return best;
    }

    /// <summary>Null unless the best start of every batch leads to one optimum, which no other start then beats.</summary>
    private List<Candidate>? SettleOpening(AllStarts starts)
    {
        if (!firstSample.Refiner.IsSmooth || !starts.CanOpeningSettle
            || Optima.Converge(firstSample, [.. starts.Winners()], isPrecise: false) is not [Candidate agreed])
        {
            return null;
        }

        double spread = agreed.Spread;
        List<Candidate> pool = Settle([agreed, .. starts.Pool(1..3)], KeptAnywayOnAllRows);
        return pool[0].Spread >= spread * (1 - Spreads.Rough) ? pool : null;
    }

    private List<Candidate> SettleAll(AllStarts starts)
    {
        starts.Try(problem.Starts);
        return Settle(starts.Pool(..), IsInLanes ? KeptAnywayInLanes : IsFirstFinal ? KeptAnywayOnAllRows : KeptAnyway);
    }

    /// <summary>The optima on the first sample.</summary>
    private List<Candidate> Settle(List<Candidate> pool, int keptAnyway)
    {
        options.Report("Refining the best starts");
        if (groups.Length > 1)
        {
            firstSample.Share(
                [.. pool.Where(each => !each.IsGuaranteed)], (refiner, part) => refiner.ScreenAll(part, AllStarts.Steps));
        }

        Candidate.Sort(pool);
        pool = Optima.Converge(firstSample, basins.BestOfEach(pool, MostBasins, keptAnyway), IsFirstFinal);
        keptAnyway = IsInLanes && !IsFirstFinal ? OptimaKeptInLanes : 1;
        pool.AddRange(FitRejectedRows(basins.BestOfEach(pool, MostFitsToInvert), IsFirstFinal));
        Candidate.Sort(pool);
        return basins.BestOfEach(pool, MostBasins, keptAnyway);
    }

    /// <summary>When outliers have captured a fit, the rows that it rejects are the clean ones.</summary>
    private List<Candidate> FitRejectedRows(List<Candidate> pool, bool isFinal)
    {
        var fits = new Candidate?[Math.Min(MostFitsToInvert, pool.Count)];
        firstSample.For(fits.Length, (index, refiner) =>
        {
            var mask = new double[firstSample.RowCount];
            refiner.MarkInliers(pool[index].Values, pool[index].Spread, mask);
            Spans.Map(mask, new Affine(-1, 1), mask);
            if (Spans.Dot(mask, mask) > Math.Max(problem.Rows.ColumnCount, LeastRejectedShare * mask.Length))
            {
                Candidate fit = fits[index] = firstSample.FitMarked(refiner, mask);
                fit.Spread = refiner.Converge(fit.Values, isFinal);
            }
        });
        return [.. fits.OfType<Candidate>()];
    }

    /// <summary>
    /// Near the breakdown point a sample may be mostly outliers though the data is not. So the last round also has the
    /// groups' winners as they were, and the start whose objective is bounded on all the rows (Olive and Hawkins, 2011).
    /// </summary>
    private void AddSafeguards(List<Candidate> pool, List<Candidate> groupWinners, RowSample all)
    {
        Span<double> mask = all.Refiner.MaskRoom(all.RowCount);
        GuaranteedStarts.MarkNearMedian(problem, all.Rows, mask);
        groupWinners.Add(all.FitMarked(all.Refiner, mask));
        foreach (Candidate candidate in groupWinners)
        {
            if (!pool.Exists(other => basins.AreAlike(other, candidate, pool[0].Spread)))
            {
                pool.Add(candidate);
            }
        }
    }

    /// <summary>Judges each candidate on more rows, and refines those that sampling error could still make the best.</summary>
    private List<Candidate> Promote(List<Candidate> pool, RowSample sample, int judgedRows)
    {
        double margin = LeastMargin + (SamplingError / Math.Sqrt(judgedRows));
        double hopeless = HopelessMargins * margin * pool[0].Spread;
        pool.RemoveAll(each => !each.IsGuaranteed && each.Spread > hopeless && double.IsFinite(each.Spread));
        if (pool.Count > 1)
        {
            sample.Update(pool, (refiner, each) => refiner.Screen(each.Values, 0));
        }

        double reach = margin * pool[0].Spread;
        bool isFinal = sample.RowCount == problem.Rows.RowCount;
        List<Candidate> behind = pool.FindAll(each => each.Spread > reach);
        pool = [.. Optima.Converge(sample, pool.FindAll(each => each.Spread <= reach), isFinal), .. behind];
        Candidate.Sort(pool);
        return basins.BestOfEach(pool, MostBasins);
    }
}
