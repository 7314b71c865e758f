using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// A criterion bound to one set of rows: all that the search engine knows of an estimator. A candidate is a vector of
/// numbers that only the criterion interprets. Its spread is the objective as a length, like a standard deviation, so that
/// ratios of spreads mean the same for every criterion and sample size; 0 is an exact fit.
/// A mask is a subset of the rows as a vector: 1 for a marked row and 0 for any other, so that it also serves as weights.
/// An instance serves one thread at a time, and no result may depend on what it did before.
/// </summary>
internal abstract class Refiner
{
    /// <summary>
    /// Whether the criterion is smooth. It then has one optimum where a trimmed one has many shallow ones, so of candidates that
    /// have come close together only one need go on. And <see cref="ApproachAll"/> is cheap.
    /// </summary>
    public virtual bool IsSmooth => false;

    /// <summary>Makes a candidate from a random nonsingular subset of as few rows as possible.</summary>
    public abstract void Draw(ref RandomStream random, Span<double> candidate);

    /// <summary>Makes a candidate from the rows marked 1.</summary>
    public abstract void FitMarked(ReadOnlySpan<double> mask, Span<double> candidate);

    /// <summary>Room for the mask of the next <see cref="FitMarked"/>.</summary>
    public virtual Span<double> MaskRoom(int rowCount) => HugePages.Allocate(rowCount);

    /// <summary>Takes some cheap steps, perhaps none, and returns the spread.</summary>
    public abstract double Screen(Span<double> candidate, int steps);

    /// <summary>Goes to a local optimum, or only into its basin, and returns the spread.</summary>
    public abstract double Converge(Span<double> candidate, bool isPrecise);

    /// <summary>As <see cref="Screen"/> for each, perhaps side by side, and then only to about five digits.</summary>
    public virtual void ScreenAll(ReadOnlySpan<Candidate> candidates, int steps)
    {
        foreach (Candidate candidate in candidates)
        {
            candidate.Spread = Screen(candidate.Values, steps);
        }
    }

    /// <summary>Takes each into its basin, in the same way.</summary>
    public virtual void ApproachAll(ReadOnlySpan<Candidate> candidates)
    {
        foreach (Candidate candidate in candidates)
        {
            candidate.Spread = Converge(candidate.Values, isPrecise: false);
        }
    }

    /// <summary>Tries moves that <see cref="Converge"/> cannot make, which are worth their cost only near the end.</summary>
    public virtual double Polish(Span<double> candidate, double spread) => spread;

    /// <summary>Moves each level that rests on a minority of its rows to their median. False if none does.</summary>
    public virtual bool TryMoveLevels(Span<double> candidate, double spread, IReadOnlyList<double[]> levels) => false;

    /// <summary>Marks with 1 the rows that the candidate would not call outliers, and the rest with 0.</summary>
    public abstract void MarkInliers(ReadOnlySpan<double> candidate, double spread, Span<double> mask);

    /// <summary>
    /// How differently two candidates see the rows, in standard deviations of the noise. Below 1 they share a basin.
    /// </summary>
    public abstract double Separation(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double spread);
}
