using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The evidence on which the warning of unequal spread rests: √|r| against the ranks of the fitted value and of each predictor,
/// in the bulk and with the outliers. <see cref="RowShares"/> sees only the rows that have a say, so it misses a wide spread
/// whose rows the fit rejects.
/// </summary>
internal static class RankedSpread
{
    // In scales. A larger residual is beyond the bulk, or counts as if at its edge.
    private const double Reach = 3.2;

    // With more, the bulk shows such a spread by itself, and the sorting is saved.
    private const int MostRows = 2000;

    // Past this leverage a residual is mostly the fit's doing.
    private const double LargestLeverage = 0.8;

    // A smaller F is not significant at 5%, so its tail need not be computed.
    private const double LeastRatio = 3.8;

    /// <summary>Bonferroni's bound, half of it going to the fitted value.</summary>
    public static double PValue(Sandwich sandwich)
    {
        (WhitenedScores scores, WorkingData working) = (sandwich.Scores, sandwich.Working);
        (int count, int first) = (scores.RowCount, working.HasIntercept ? 1 : 0);
        if (count > MostRows || scores.Size == first)
        {
            return 1;
        }

        double[] sizes = new double[count], fitted = new double[count];
        scores.Equations.Standardize(0, sizes);
        scores.Response.CopyTo(fitted);
        Spans.AddMultiple(fitted, -scores.Equations.Scale, sizes);
        scores.Sum(() => sizes, (_, block) =>
        {
            for (int i = 0; i < block.Count; i++)
            {
                ref double size = ref sizes[block.First + i];
                size = block.Leverages[i] > LargestLeverage ? double.NaN : Math.Abs(size) / Math.Sqrt(1 - block.Leverages[i]);
            }
        });

        double[] inBulk = Array.ConvertAll(sizes, size => size <= Reach ? Math.Sqrt(size) : double.NaN);
        double[] all = Array.ConvertAll(sizes, size => Math.Sqrt(Math.Min(size, Reach)));

        // With one predictor, its ranks are those of the fitted value.
        int slopes = scores.Size - first;
        double least = slopes == 1 ? 1 : Along(fitted);
        for (int j = first; j < scores.Size; j++)
        {
            least = Math.Min(least, slopes * Along([.. working.Rows[j]]));
        }

        return Math.Min(1, 2 * least);

        double Along(double[] values)
        {
            for (int i = 0; working.RootWeights is { } roots && i < count; i++)
            {
                values[i] /= roots[i];
            }

            double[] ranks = Ranks.Of(values);
            return Math.Min(OfLine(ranks, inBulk), OfLine(ranks, all));
        }
    }

    /// <summary>The F test of a line through the sizes that are not NaN.</summary>
    private static double OfLine(double[] ranks, double[] sizes)
    {
        var sums = LineSums.Of(ranks, sizes);
        double count = sums.Count, ratio = sums.Explained / (sums.Total - sums.Explained) * (count - 2);
        return count > 2 && ratio is > LeastRatio and < double.PositiveInfinity
            ? Distributions.FisherUpperTail(ratio, 1, count - 2)
            : 1;
    }
}
