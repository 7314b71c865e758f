using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// How each coefficient's variance is shared among independent rows. That gives its degrees of freedom, and a test of whether
/// the rows that carry it have residuals of another size than the rest (Glejser, 1969).
/// </summary>
internal sealed class RowShares
{
    private readonly Sandwich sandwich;

    public RowShares(Sandwich sandwich)
    {
        this.sandwich = sandwich;
        WhitenedScores scores = sandwich.Scores;
        int count = sandwich.Contrasts.Length;
        Totals[] parts = scores.Sum(() => new Totals(count), Add);
        Totals all = parts[0];
        Array.ForEach(parts[1..], all.Add);
        Degrees = sandwich.ToDegrees(
            [.. all.Shares.Zip(all.SquaredShares, (sum, squares) => DegreesOf(sum * sum / squares, scores))], scores.Degrees);
        double alongFitted = all.Trends[^1].PValue(all.Size);
        double alongAny = all.Trends[..^1].Min(trend => trend.PValue(all.Size));
        EqualSpreadPValue = Math.Min(1, Math.Min(3 * alongFitted, 1.5 * 2 * count * alongAny));
    }

    public EffectiveDegrees Degrees { get; }

    /// <summary>Bonferroni's bound over the trends, a third of it going to that along the fitted value.</summary>
    public double EqualSpreadPValue { get; }

    /// <summary>
    /// Whether every coefficient is sure to have plenty of degrees of freedom, without the pass that counts them: no row's
    /// share of a variance exceeds its leverage.
    /// </summary>
    public static bool AreSurelyPlenty(Sandwich sandwich) =>
        Math.Min(sandwich.Scores.Degrees, DegreesOf(1 / sandwich.LargestLeverage, sandwich.Scores)) >= EffectiveDegrees.Plenty;

    /// <summary>The mean of m rows gets m - 1, and every further parameter takes its share.</summary>
    private static double DegreesOf(double equalRows, WhitenedScores scores) =>
        scores.Equations.SandwichDegrees((equalRows - 1) * (scores.Degrees / (scores.RowCount - 1.0)));

    private void Add(Totals totals, ScoreBlock block)
    {
        int count = block.Count;
        Span<double> sizes = block.Scores, seen = block.Slopes, fitted = block.Scratch;
        sandwich.Scores.Equations.Standardize(block.First, sizes[..count]);
        sandwich.Scores.Response.Slice(block.First, count).CopyTo(fitted);
        var prepare = new SeenSizeKernel(block, sandwich.Scores.Equations.Scale);
        Simd.Run(ref prepare, sizes.Length);
        totals.Size.Add(seen, sizes);
        totals.Trends[^1].Add(Spans.Dot(fitted, seen), Spans.Dot(fitted, fitted), Spans.Dot(fitted, sizes));
        ProjectionKernel.Compute(block.Columns, 0, sandwich.Contrasts, block.RootWeights, block.Projections, block.Leverages);
        for (int j = 0; j < totals.Shares.Length; j++)
        {
            var sums = new ShareKernel(block, block.Projections.Padded(j));
            Simd.Run(ref sums, sizes.Length);
            totals.Shares[j] += sums.Shares.Sum;
            totals.SquaredShares[j] += sums.Shares.Squares;
            totals.Trends[2 * j].Add(sums.Powers.First, sums.Powers.Second, sums.TimesSize.First);
            totals.Trends[(2 * j) + 1].Add(sums.Powers.Second, sums.Powers.Fourth, sums.TimesSize.Second);
        }
    }

    private sealed class Totals(int count)
    {
        public double[] Shares { get; } = new double[count];

        public double[] SquaredShares { get; } = new double[count];

        /// <summary>For each contrast, along a row's influence and along its square; last, along the fitted value.</summary>
        public Trend[] Trends { get; } = new Trend[(2 * count) + 1];

        public Sizes Size { get; } = new();

        public void Add(Totals other)
        {
            Spans.AddMultiple(Shares, 1, other.Shares);
            Spans.AddMultiple(SquaredShares, 1, other.SquaredShares);
            Size.Add(other.Size);
            for (int k = 0; k < Trends.Length; k++)
            {
                Trends[k].Add(other.Trends[k]);
            }
        }
    }

    private sealed class Sizes
    {
        public double Count { get; private set; }

        public double Sum { get; private set; }

        public double Squares { get; private set; }

        public void Add(ReadOnlySpan<double> seen, ReadOnlySpan<double> sizes) => (Count, Sum, Squares) =
            (Count + Spans.Dot(seen, seen), Sum + Spans.Dot(seen, sizes), Squares + Spans.Dot(sizes, sizes));

        public void Add(Sizes other) => (Count, Sum, Squares) = (Count + other.Count, Sum + other.Sum, Squares + other.Squares);
    }

    /// <summary>The sums for the correlation of the sizes with one quantity.</summary>
    private struct Trend
    {
        // Less variation than this share of the sum of squares is rounding.
        private const double LeastVariation = 1e-9;

        private double sum, squares, products;

        public void Add(double values, double squaredValues, double timesSizes) =>
            (sum, squares, products) = (sum + values, squares + squaredValues, products + timesSizes);

        public void Add(Trend other) => Add(other.sum, other.squares, other.products);

        public readonly double PValue(Sizes sizes)
        {
            double variation = squares - (sum * sum / sizes.Count), other = sizes.Squares - (sizes.Sum * sizes.Sum / sizes.Count);
            double z = (products - (sum * sizes.Sum / sizes.Count)) / Math.Sqrt(variation * other / (sizes.Count - 1));
            bool isDefined = variation > LeastVariation * squares && other > LeastVariation * sizes.Squares && double.IsFinite(z);
            return isDefined ? 2 * Distributions.NormalCdf(-Math.Abs(z)) : 1;
        }
    }
}
