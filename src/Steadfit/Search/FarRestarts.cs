using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Looks for a deeper basin than the best, by restarting far from the few deepest that are known.</summary>
internal static class FarRestarts
{
    // The restarts of a round share their parents, so they can run side by side and threads change nothing.
    // Lanes take twice as many, so that few stand idle while the slowest restart ends.
    private const int PerRound = 16;

    // The deepest basin may be within reach only of one that is not the best so far.
    private const int Parents = 4;

    // One restart in this many has no parent, but an elemental set.
    private const int RestartsPerFreshStart = 4;

    // An objective is rugged, whatever its size suggests, if it has as many basins as parents within this ratio of the best.
    private const double RuggedRatio = 1.5;

    // Under a smooth criterion, the restarts end once those that return to the best optimum, times their share of all since it
    // was found, are this many. A second-best optimum with a wide basin seldom has that share.
    private const int Convincing = 24;

    // With fewer returns when the restarts are spent, a deeper optimum is likely enough for twice as many, where they are cheap.
    private const int FewReturns = 48;

    // To leave the basin, a restart keeps only 30% to 90% of the accepted rows, and adds up to 20% of the others.
    private const double LeastKept = 0.3, KeptRange = 0.6, MostAdded = 0.2;

    /// <summary>Improves the first candidate of a sorted pool, which has one for each basin.</summary>
    public static void Improve(RowSample sample, List<Candidate> pool, Basins basins, SearchProblem problem, int seed)
    {
        Candidate best = pool[0];
        bool isRugged = pool.Count >= Parents && pool[Parents - 1].Spread < RuggedRatio * best.Spread;
        int restarts = Math.Max(problem.FarRestarts, isRugged ? problem.FarRestartsIfRugged : 0) / PerRound * PerRound;
        List<Candidate> parents = pool;
        int returns = 0, sinceGain = 0, count = sample.Refiner.IsSmooth && restarts > PerRound ? 2 * PerRound : PerRound;
        for (int done = 0; done < (IsHard() ? 2 * restarts : restarts) && best.Spread > Spreads.Negligible; done += count)
        {
            parents = [.. parents.Take(Parents).Select(parent => new Candidate([.. parent.Values]) { Spread = parent.Spread })];
            Candidate[] trials = Round(sample, parents, seed, done, count);
            parents.AddRange([.. trials.Except(parents)]);
            Candidate.Sort(parents);
            parents = basins.BestOfEach(parents, Parents);
            (returns, sinceGain) = parents[0].Spread < best.Spread * (1 - Spreads.InLanes) ? (0, 0) : (returns, sinceGain);
            best.KeepBetter(parents[0]);
            returns += trials.Count(trial => trial.Spread <= best.Spread * (1 + Spreads.InLanes));
            sinceGain += count;
            if (sample.Refiner.IsSmooth && returns * returns >= Convincing * sinceGain)
            {
                break;
            }
        }

        bool IsHard() => sample.Refiner.IsSmooth && returns < FewReturns;
    }

    private static Candidate[] Round(RowSample sample, List<Candidate> parents, int seed, int first, int count)
    {
        List<double[]> inliers = parents.ConvertAll(parent =>
        {
            var mask = new double[sample.RowCount];
            sample.Refiner.MarkInliers(parent.Values, parent.Spread, mask);
            return mask;
        });
        var trials = new Candidate[count];
        sample.For(trials.Length, (index, refiner) =>
        {
            var random = new RandomStream(seed, 2, first + index);
            Candidate trial = trials[index] = new Candidate(new double[parents[0].Values.Length]);
            if (index % RestartsPerFreshStart == 0)
            {
                refiner.Draw(ref random, trial.Values);
            }
            else
            {
                refiner.FitMarked(Mutate(inliers[random.Next(inliers.Count)], ref random), trial.Values);
            }
        });
        sample.Share(trials, (refiner, part) =>
        {
            refiner.ApproachAll(part);
            foreach (ref Candidate trial in part.AsSpan())
            {
                trial = Finish(refiner, trial, parents);
            }
        });
        return trials;
    }

    /// <summary>The trial at its optimum, or the parent that it has returned to.</summary>
    private static Candidate Finish(Refiner refiner, Candidate trial, List<Candidate> parents)
    {
        if (parents.Find(parent => Optima.IsTwin(refiner, trial, parent)) is { } twin)
        {
            return twin;
        }

        trial.Spread = refiner.Polish(trial.Values, trial.Spread);
        if (Optima.IsWithinReach(refiner, trial, parents[0].Spread))
        {
            trial.Spread = refiner.Converge(trial.Values, isPrecise: true);
        }

        return trial;
    }

    private static double[] Mutate(double[] inliers, ref RandomStream random)
    {
        var mask = new double[inliers.Length];
        double kept = LeastKept + (KeptRange * random.NextUniform()), added = MostAdded * random.NextUniform();
        for (int row = 0; row < mask.Length; row++)
        {
            mask[row] = random.NextUniform() < (inliers[row] == 1 ? kept : added) ? 1 : 0;
        }

        return mask;
    }
}
