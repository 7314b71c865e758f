using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// Errors whose bulk is lopsided. Outliers on one side leave the bulk symmetric and come after a gap, so only the residuals
/// within the reach of the shorter tail count, and the longer one must thin out steadily.
/// </summary>
/// <param name="Side">1 if the long tail is above the fit, -1 if below.</param>
/// <param name="Ratio">How many times further the long tail reaches than the short one.</param>
internal sealed record Skew(int Side, double Ratio)
{
    // With fewer rows only a skewness that outliers would also give can be told from chance.
    private const int FewestRows = 30;

    // In spreads of the shorter side.
    private const double Window = 2.5;

    // The skewness within that window has this standard error, times √n, for normal errors. Three and a half of them allow for
    // the window's being chosen from the data, and for longer tails.
    private const double Noise = 1.5, Significant = 3;

    // A fifth of the rows at five scales gives less.
    private const double LeastSkewness = 0.35;

    // The tails are compared where each has a twentieth of the rows beyond it.
    private const double Tail = 0.05;

    public static Skew? Find(double[] standardized)
    {
        double[] sorted = Array.FindAll(standardized, double.IsFinite);
        if (sorted.Length < FewestRows)
        {
            return null;
        }

        sorted = RadixSort.Sorted(sorted);
        double median = At(0.5), below = median - At(0.16), above = At(0.84) - median, spread = Math.Min(below, above);
        int side = above >= below ? 1 : -1;
        double[] scaled = Mapped.Of(sorted, new Affine(side / spread, -side * median / spread));
        double[] bulk = Array.FindAll(scaled, value => Math.Abs(value) <= Window);
        Spans.Map(bulk, new Affine(1, -Spans.Sum(bulk, new Affine(1)) / bulk.Length), bulk);
        double[] squares = Mapped.Of(bulk, bulk, new Product());
        double skewness = Spans.Dot(squares, bulk) / bulk.Length / Math.Pow(Spans.Dot(bulk, bulk) / bulk.Length, 1.5);
        double ratio = Math.Pow((At(1 - Tail) - median) / (median - At(Tail)), side);
        return skewness >= Math.Max(LeastSkewness, Significant * Noise / Math.Sqrt(bulk.Length)) && ratio > 1 && ThinsOut(scaled)
            ? new Skew(side, ratio)
            : null;

        double At(double share) => Covariate.Quantile(sorted, share);
    }

    /// <summary>Whether the stretch just outside the window has no more rows than the one just inside, but for chance.</summary>
    private static bool ThinsOut(double[] scaled)
    {
        const double Stretch = 1.25;
        int inside = scaled.Count(value => value is > Window - Stretch and <= Window);
        int outside = scaled.Count(value => value is > Window and <= Window + Stretch);
        return outside <= (0.75 * inside) + Math.Sqrt(inside);
    }
}
