namespace Steadfit.Search;

/// <summary>Takes candidates to their optima. Under a smooth criterion, of those that meet on the way only one goes on.</summary>
internal static class Optima
{
    // In standard deviations of the noise: twice as far as a slow rough convergence may stop from its optimum.
    private const double TwinSeparation = 0.1;

    // A rough convergence ends within about this ratio of its optimum, under a trimmed criterion and a smooth one.
    private const double TrimmedReach = 1.01, SmoothReach = 1.002;

    // Fewer candidates converge sooner one after the other.
    private const int FewestForLanes = 4;

    /// <summary>Whether a rough convergence could still beat a known optimum.</summary>
    public static bool IsWithinReach(Refiner refiner, Candidate rough, double best) =>
        rough.Spread <= (refiner.IsSmooth ? SmoothReach : TrimmedReach) * best;

    /// <summary>Whether a rough convergence has only found a known optimum again.</summary>
    public static bool IsTwin(Refiner refiner, Candidate rough, Candidate known) =>
        refiner.IsSmooth && rough.Spread >= known.Spread * (1 - Spreads.InLanes) && IsWithinReach(refiner, rough, known.Spread)
        && refiner.Separation(rough.Values, known.Values, known.Spread) < TwinSeparation;

    /// <summary>Sorted. Only those that could be the best are made precise under a smooth criterion.</summary>
    public static List<Candidate> Converge(RowSample rows, List<Candidate> pool, bool isPrecise)
    {
        if (!rows.Refiner.IsSmooth || pool.Count < 2)
        {
            rows.Update(pool, (refiner, each) => refiner.Converge(each.Values, isPrecise));
            return pool;
        }

        if (pool.Count < FewestForLanes)
        {
            rows.Update(pool, (refiner, each) => refiner.Converge(each.Values, isPrecise: false));
        }
        else
        {
            rows.Share([.. pool], (refiner, part) => refiner.ApproachAll(part));
            Candidate.Sort(pool);
        }

        List<Candidate> distinct = [];
        foreach (Candidate candidate in pool)
        {
            Candidate? twin = distinct.FindLast(other => IsTwin(rows.Refiner, candidate, other));
            twin?.IsGuaranteed |= candidate.IsGuaranteed;
            if (twin is null)
            {
                distinct.Add(candidate);
            }
        }

        double best = pool[0].Spread;
        rows.Update(distinct, (refiner, each) =>
            isPrecise && IsWithinReach(refiner, each, best) ? refiner.Converge(each.Values, isPrecise) : each.Spread);
        return distinct;
    }
}
