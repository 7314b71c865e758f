namespace Steadfit.Search;

/// <summary>Tells which candidates lead to one optimum, by how alike they see a small sample of the rows.</summary>
internal sealed class Basins(RowSample sample)
{
    /// <summary>
    /// The best of each basin from a sorted pool: at most <paramref name="most"/>, and all that are guaranteed.
    /// </summary>
    public List<Candidate> BestOfEach(List<Candidate> pool, int most, int keptAnyway = 1)
    {
        List<Candidate> kept = [];
        foreach (Candidate candidate in pool)
        {
            if (kept.Count >= most + keptAnyway - 1 && !candidate.IsGuaranteed)
            {
                continue;
            }

            Candidate? better = null;
            for (int i = 0; i < kept.Count && kept.Count >= keptAnyway && better is null; i++)
            {
                better = AreAlike(kept[i], candidate, pool[0].Spread) ? kept[i] : null;
            }

            better?.IsGuaranteed |= candidate.IsGuaranteed;
            if (better is null)
            {
                kept.Add(candidate);
            }
        }

        return kept;
    }

    public bool AreAlike(Candidate first, Candidate second, double spread) =>
        sample.Refiner.Separation(first.Values, second.Values, spread) < 1;
}
