using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// What is wrong with a model for one scale of the response. Each fault is looked for in what the earlier ones leave, so that a
/// bend is not also reported as unequal spread, skewness and a drift.
/// </summary>
internal sealed class ModelFaults
{
    // Less adds under a half to the variance of a slope.
    private const double LeastCorrelation = 0.2;

    // Standard errors, on one side: once in 1,000, since the order of most files means nothing.
    private const double SignificantCorrelation = 3.1;

    public ModelFaults(CheckedRows sample, BulkFit fit, bool isOwnResponse)
    {
        var likelihood = new Likelihood(fit);
        (Bends, BulkFit mended) = Diagnostics.Bends.Find(sample, fit, likelihood);
        BendGain = Bends.Count == 0 ? 0 : likelihood.Gain(mended);
        SpreadTrends trends = new SpreadTrends(sample, mended, likelihood).Search(sample.FittedOf(mended, isOwnResponse));
        (Spreads, Gain, Standardized) = (trends.Found, BendGain, mended.Standardized);
        if (Spreads.Count > 0)
        {
            // A few wide rows may have tilted the fit, and left the others of their kind on one side.
            double[] precisions = Mapped.Of(trends.Spreads, new Reciprocal());
            BulkFit? weighted = mended.Reweighted(precisions, sample.Workers);
            Gain = weighted is null ? likelihood.Gain(mended, trends.Spreads) : likelihood.Gain(weighted, slopes: precisions);
            Standardized = weighted?.Standardized ?? Mapped.Of(mended.Standardized, precisions, new Product());
        }

        Skew = Skew.Find(Standardized);
        (double correlation, int pairs) = sample.Neighbours.Correlation(Mapped.Of(Standardized, BulkFit.OnlyBulk));
        Correlation = correlation >= Math.Max(LeastCorrelation, SignificantCorrelation / Math.Sqrt(pairs)) ? correlation : null;
    }

    public List<Bend> Bends { get; }

    public List<SpreadShape> Spreads { get; }

    public Skew? Skew { get; }

    /// <summary>That of neighbouring rows' errors, if it is significant and large enough to matter.</summary>
    public double? Correlation { get; }

    /// <summary>Of the <see cref="Likelihood"/>, by mending the bends.</summary>
    public double BendGain { get; }

    /// <summary>The same by mending the spread too.</summary>
    public double Gain { get; }

    /// <summary>The residuals once both are mended.</summary>
    public double[] Standardized { get; }

    /// <summary>Whether there is a fault that makes sound rows look like outliers.</summary>
    public bool MisleadsOnRows => Bends.Count > 0 || Spreads.Count > 0 || Skew is not null;

    /// <summary>
    /// Which rows stay beyond a cut-off. The long tail of skewed errors has no bound that we know, but a gap gives one.
    /// </summary>
    public Excuse Excuse(CheckedRows sample, double cutoff)
    {
        double tail = Skew is null ? cutoff : EndOfTail(cutoff);
        int[] far =
            [.. sample.Positions.Where((_, i) => Math.Abs(Standardized[i]) > (Standardized[i] * Skew?.Side > 0 ? tail : cutoff))];
        return new Excuse(sample.Fit.Data.SourceRows(far), (double)far.Length / sample.Count, sample.IsComplete);
    }

    /// <summary>The last residual from the cut-off on before one that is more than twice as large.</summary>
    private double EndOfTail(double cutoff) => Standardized.Select(u => u * Skew!.Side).Where(u => u > cutoff).Order()
        .Aggregate(cutoff, (end, next) => next <= 2 * end ? next : end);
}
