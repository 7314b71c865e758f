using MathNet.Numerics.Statistics;
using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>
/// The logarithm that leaves a column's bulk without skewness: log(1 + (x - Edge) / Offset). It is fitted to the bulk alone, so
/// that a group of outliers on one side does not pass for a long tail.
/// </summary>
/// <param name="Edge">Where the bulk ends on its short side. Beyond it the function goes on as a straight line.</param>
/// <param name="Offset">Negative where the long tail is on the left.</param>
internal sealed record ShiftedLogarithm(double Edge, double Offset)
{
    private const int SampleSize = 2000, Refits = 3;

    // In robust deviations from the median.
    private const double BulkReach = 3;

    // Skewness counts when it is two of its standard errors, and large enough to move the cut-off of a million rows.
    private const double StandardErrors = 2, LeastSkewness = 0.15;

    // As a share of the bulk's range. Many ties at the edge would otherwise be sent ever farther from the rest.
    private const double LeastOffset = 1e-6;

    // The standard deviation of the bulk's logarithms. With less, they would hide more outliers than they excuse sound rows.
    private const double LeastLogSpread = 0.4;

    // In the bulk's log-likelihood, against a normal law. The bulk lacks its long tail, which costs the logarithm about this.
    private const double MostLost = 1;

    // So many far values that keep together are no long tail.
    private const int FewestInGroup = 3;

    /// <summary>Null unless the bulk is skewed, or may well be.</summary>
    public static ShiftedLogarithm? Fit(ReadOnlySpan<double> column)
    {
        int[] rows = new RandomStream(0, 0).SpreadRows(column.Length, Math.Min(column.Length, SampleSize));
        var sample = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            sample[i] = column[rows[i]];
        }

        double[] bulk = Bulk(sample, sample);
        if (OfAmounts(sample, bulk) is { } plain)
        {
            return plain;
        }

        // An amount that comes so near to 0 and never passes it is hardly normal, and needs half the evidence.
        bool isAmount = bulk.Min() >= 0 && bulk.Mean() < StandardErrors * bulk.StandardDeviation();
        if (!(Math.Abs(bulk.Skewness()) > (isAmount ? 0.5 : 1) * StandardErrors * Math.Sqrt(6.0 / bulk.Length)))
        {
            return null;
        }

        // On the new scale more of the long tail belongs to the bulk.
        ShiftedLogarithm? found = Symmetrize(bulk);
        for (int refit = 0; refit < Refits && found is not null; refit++)
        {
            found = Symmetrize(Bulk(sample, Array.ConvertAll(sample, found.Apply)));
        }

        return found;
    }

    public double Apply(double value)
    {
        double share = Math.Clamp((value - Edge) / Offset, -1e300, 1e300);
        return share > 0 ? Math.Log(1 + share) : share;
    }

    public double Invert(double logarithm) => Edge + (Offset * (logarithm > 0 ? Math.Exp(logarithm) - 1 : logarithm));

    /// <summary>
    /// The plain logarithm, for amounts of very unlike sizes that do not speak against it. A few rows seldom prove their
    /// skewness, nor fix a shift.
    /// </summary>
    private static ShiftedLogarithm? OfAmounts(double[] sample, double[] bulk)
    {
        double least = sample.Min();
        (double middle, double edge) = (bulk.Median(), bulk.Max());
        IEnumerable<double> far = sample.Where(value => value > edge).Select(value => value - middle);
        if (least < 0 || !(edge > middle) || Tails.EndInGroup(far, edge - middle, FewestInGroup))
        {
            return null;
        }

        // A zero stands for anything up to the least step.
        double shift = least > 0 ? 0 : sample.Where(value => value > 0).Min() / 2;
        double[] logs = Array.ConvertAll(bulk, value => Math.Log(value + shift));
        double[] all = Array.ConvertAll(sample, value => Math.Log(value + shift)), wider = Bulk(all, all);
        double gain = bulk.Length * (Math.Log(bulk.StandardDeviation() / logs.StandardDeviation()) - logs.Mean());
        return logs.StandardDeviation() >= LeastLogSpread && gain >= -MostLost
            && Math.Abs(wider.Skewness()) <= StandardErrors * Math.Sqrt(6.0 / wider.Length)
            ? new ShiftedLogarithm(Math.Exp(wider.Min()) - shift, Math.Exp(wider.Min()))
            : null;
    }

    private static double[] Bulk(double[] values, double[] scaled)
    {
        var selector = new Selector(scaled.Length);
        double median = selector.Median(scaled);
        double reach = BulkReach * ResidualScale.MadToDeviation * selector.MedianMagnitude(scaled, median);
        return [.. values.Where((_, i) => Math.Abs(scaled[i] - median) <= reach)];
    }

    /// <summary>Null if the values are as good as symmetric already.</summary>
    private static ShiftedLogarithm? Symmetrize(double[] bulk)
    {
        (double low, double high, double skewness) = (bulk.Min(), bulk.Max(), bulk.Skewness());
        if (!(Math.Abs(skewness) > LeastSkewness))
        {
            return null;
        }

        return Bent(Distributions.SolveDecreasing(
            bend => bend * LeastOffset > 1 ? -1 : Array.ConvertAll(bulk, Bent(bend).Apply).Skewness(), 0));

        ShiftedLogarithm Bent(double bend) => skewness > 0 ? new(low, (high - low) / bend) : new(high, (low - high) / bend);
    }
}
