using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>
/// From a raw estimate to an efficient one. Raw distances are erratic in small samples, so the rows that they accept only give
/// a first covariance. Each row is then tested against the other accepted rows by the F law of that distance (Cerioli, 2010).
/// </summary>
internal static class Reweighting
{
    public const double Level = 0.975;

    /// <summary>What makes the covariance of the nearest share of normal rows, those within the bound, consistent.</summary>
    public static double Consistency(double share, double bound, int columnCount) =>
        share / (1 - Distributions.ChiSquaredUpperTail(bound, columnCount + 2));

    /// <summary>
    /// Replaces the raw candidate, and leaves its distances and the accepted rows in the refiner. Returns the variance that
    /// those distances are to be divided by.
    /// </summary>
    /// <param name="refiner">Holds the raw distances, and the covered rows as its marks.</param>
    /// <param name="candidate">The raw candidate.</param>
    /// <param name="rawVariance">What the raw distances are to be divided by.</param>
    /// <param name="cutoff">The χ² quantile at <see cref="Level"/>.</param>
    public static double Run(EllipsoidRefiner refiner, Span<double> candidate, double rawVariance, double cutoff)
    {
        int columns = refiner.Dimension;
        double consistency = Consistency(Level, cutoff, columns);
        (int kept, double variance) = Accept(refiner, candidate, cutoff * rawVariance, cutoff * rawVariance);
        if (kept > columns + 1)
        {
            double outside = consistency * FisherBound(columns, kept - columns);
            double inside = consistency * FisherBound(columns, kept - columns - 1);
            (kept, variance) = Accept(
                refiner, candidate, variance * (kept - 1) * inside / (1 + inside), variance * (kept + 1) * outside);
        }

        return consistency * variance * kept / (kept - 1);
    }

    private static double FisherBound(int columns, int degrees) =>
        Distributions.FisherQuantile(Level, columns, degrees) * columns / degrees;

    /// <summary>Refits the marked rows within one bound and the others within another, unless they are too few.</summary>
    private static (int Kept, double Variance) Accept(
        EllipsoidRefiner refiner, Span<double> candidate, double inside, double outside)
    {
        Span<double> distances = refiner.Distances, marks = refiner.Marks;
        Spans.AddMultiple(distances, outside - inside, marks);
        if (Spans.CountWithin(distances, outside) > refiner.Dimension)
        {
            Spans.Map(distances, new Within(outside), marks);
        }

        int kept = (int)Spans.Dot(marks, marks);
        double variance = refiner.Refit(candidate) / kept;
        refiner.Measure(candidate);
        return (kept, variance);
    }
}
