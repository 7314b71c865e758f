using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>A stretch with next to no rows in it, which parts a minority from the rest along one measure.</summary>
/// <param name="Beyond">The positions of the minority, ascending.</param>
/// <param name="Width">In standard deviations of the rest.</param>
/// <param name="Ratio">How many times further from the rest's centre it ends than it begins.</param>
internal sealed record Gap(int[] Beyond, double Width, double Ratio)
{
    // Two normal groups leave such a gap once their centres are about 5.5 standard deviations apart.
    private const double LeastWidth = 1.5, LeastRatio = 1.5;

    // The tails of large groups meet, so each side may leave one row in the gap for this many beyond it.
    private const int RowsPerStraggler = 40;

    // In a Pareto tail of index γ, the m-th largest value is R times the next with the chance exp(-m log R / γ).
    // With the least γ, a lone row must be 7 times as far out as the rest, and each of five rows 1.5 times.
    private const double LeastSurprise = 5, LightestTail = 0.4, HeaviestTail = 2;

    // γ is read from the outermost rows of the rest: this many, or an eighth of them.
    private const int TailRows = 10, RowsPerTailRow = 8;

    // The rows in a gap lie this many times further apart than the nearest quarter of those beyond it, or it is only a slope.
    private const double LeastThinning = 3;

    // Values on a grid have gaps everywhere. One must be this much wider than any inside the rest, less a tenth at each end.
    private const double LeastOverStep = 1.5;
    private const int EndsIgnored = 10;

    // Small enough to be squared and summed.
    private const double Largest = 1e100;

    /// <summary>The widest gap above the rest, below it, and on both sides, each with at most so many rows beyond.</summary>
    public static List<Gap> Find(double[] values, int most)
    {
        double[] sorted = RadixSort.Sorted(values);
        double median = sorted[sorted.Length / 2];
        List<Gap> gaps = [];
        var outward = new double[sorted.Length];
        foreach (int side in (ReadOnlySpan<int>)[1, -1, 0])
        {
            // From the far end, so that the two tails of the folded values merge.
            for (int next = outward.Length - 1, low = 0, high = next; next >= 0; next--)
            {
                bool isHigh = side == 0 ? sorted[high] - median > median - sorted[low] : side > 0;
                outward[next] = Outward(isHigh ? sorted[high--] : sorted[low++], median, side);
            }

            if (Widest(outward, isFolded: side == 0, most) is var (edge, width, ratio))
            {
                gaps.Add(new Gap(Select(values, median, side, edge), width, ratio));
            }
        }

        return gaps;
    }

    private static double Outward(double value, double median, int side) =>
        double.ClampNative(side == 0 ? Math.Abs(value - median) : side * (value - median), -Largest, Largest);

    private static int[] Select(double[] values, double median, int side, double edge) =>
        RowSets.Where(values.Length, i => Outward(values[i], median, side) > edge);

    private static (double Edge, double Width, double Ratio)? Widest(double[] sorted, bool isFolded, int most)
    {
        (int cut, double widest, double itsRatio, double sum, double squares) = (0, LeastWidth, 0, 0, 0);
        for (int rest = 1; rest < sorted.Length; rest++)
        {
            (sum, squares) = (sum + sorted[rest - 1], squares + (sorted[rest - 1] * sorted[rest - 1]));
            int count = sorted.Length - rest, stragglers = count / RowsPerStraggler;
            double width = count > most ? 0 : sorted[rest + stragglers] - sorted[rest - 1 - stragglers];

            // Nearly every cut ends here, so this is written without a division or a root.
            if (width == 0 || width * width * rest * rest <= widest * widest * ((squares * rest) - (isFolded ? 0 : sum * sum)))
            {
                continue;
            }

            double center = isFolded ? 0 : sum / rest, deviation = Math.Sqrt((squares / rest) - (center * center));
            double inner = sorted[rest - 1 - stragglers] - center, outer = sorted[rest + stragglers] - center;
            if (deviation > 0 && outer >= LeastRatio * inner
                && sorted[rest + (count / 2)] - center >= Remoteness.Far * deviation
                && IsValley(sorted.AsSpan(rest + stragglers, 1 + (count / 4)), width / ((2 * stragglers) + 1))
                && count * Math.Log(outer / inner) >= LeastSurprise * TailIndex(sorted.AsSpan(0, rest), center))
            {
                (cut, widest, itsRatio) = (rest, width / deviation, outer / inner);
            }
        }

        if (cut == 0)
        {
            return null;
        }

        int reach = (sorted.Length - cut) / RowsPerStraggler, ends = cut / EndsIgnored;
        double step = WidestStep(sorted, ends, cut - 1 - ends - reach).Width;
        return step > 0 && sorted[cut + reach] - sorted[cut - 1 - reach] >= LeastOverStep * step
            ? (WidestStep(sorted, cut - 1 - reach, cut + reach).From, widest, itsRatio)
            : null;
    }

    private static bool IsValley(ReadOnlySpan<double> nearest, double spacing) =>
        spacing * (nearest.Length - 1) >= LeastThinning * (nearest[^1] - nearest[0]);

    /// <summary>Hill's (1975) estimate of γ.</summary>
    private static double TailIndex(ReadOnlySpan<double> sorted, double center)
    {
        int count = Math.Min(TailRows, sorted.Length / RowsPerTailRow);
        double start = sorted[^(count + 1)] - center, index = 0;
        foreach (double value in sorted[^count..])
        {
            index += start > 0 ? Math.Log((value - center) / start) / count : HeaviestTail;
        }

        return Math.Clamp(index, LightestTail, HeaviestTail);
    }

    private static (double From, double Width) WidestStep(double[] sorted, int first, int last)
    {
        (double from, double width) = (0, 0);
        for (int i = first; i < last; i++)
        {
            (from, width) = sorted[i + 1] - sorted[i] > width ? (sorted[i], sorted[i + 1] - sorted[i]) : (from, width);
        }

        return (from, width);
    }
}
