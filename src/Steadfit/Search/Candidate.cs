using System.Runtime.InteropServices;

namespace Steadfit.Search;

/// <summary>A point in the search, with its spread on the rows where it was last judged.</summary>
internal sealed class Candidate(double[] values)
{
    public double[] Values { get; } = values;

    /// <summary>NaN counts as infinite, so that an overflow loses every comparison.</summary>
    public double Spread { get; set => field = double.IsNaN(value) ? double.PositiveInfinity : value; } = double.PositiveInfinity;

    /// <summary>Whether this, or a better candidate of its basin, must be judged on all the rows.</summary>
    public bool IsGuaranteed { get; set; }

    /// <summary>A stable sort, so that ties do not depend on the runtime.</summary>
    public static void Sort(List<Candidate> candidates)
    {
        Span<Candidate> all = CollectionsMarshal.AsSpan(candidates);
        for (int i = 1; i < all.Length; i++)
        {
            (Candidate next, int place) = (all[i], i);
            while (place > 0 && next.Spread < all[place - 1].Spread)
            {
                place--;
            }

            if (place < i)
            {
                all[place..i].CopyTo(all[(place + 1)..]);
                all[place] = next;
            }
        }
    }

    public void KeepBetter(Candidate other)
    {
        if (other.Spread < Spread)
        {
            other.Values.CopyTo(Values, 0);
            Spread = other.Spread;
        }
    }

    public Candidate Copy() => new([.. Values]) { Spread = Spread, IsGuaranteed = IsGuaranteed };
}
