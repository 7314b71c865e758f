using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>
/// Fits that the search met and that tell another story. Small clean samples always have other optima, but those disagree
/// only about borderline rows; a fit competes when it puts many rows firmly on the other side.
/// </summary>
internal static class CompetingFits
{
    private const double NearlyAsGood = 1.15;

    // In scales: near a fit, and plainly off it.
    private const double Near = 2, Off = 4;

    public static FitWarning? CheckRivals(Evidence evidence)
    {
        int count = evidence.Sample.RowCount;
        double scale = evidence.Scale;
        foreach (Rival rival in evidence.Fit.Solution.Rivals)
        {
            if (rival.SpreadRatio is > NearlyAsGood or double.NaN)
            {
                continue;
            }

            (double[] ours, double[] theirs) = (evidence.Coefficients, rival.Coefficients);
            if (Disputed(evidence.Sample, theirs, ours, Near * scale, Off * scale).Length >= Math.Max(2, 0.08 * count))
            {
                int[] rows = Disputed(evidence.Rows, theirs, ours, Near * scale, Off * scale);
                return DescribeRival(evidence, rival, rows, "passes close to", "calls outliers");
            }

            // If outliers have captured the fit they have also inflated its scale, so they seem nearer to the rival.
            if (Disputed(evidence.Sample, ours, theirs, Near * scale, Evidence.Accepted * scale).Length >= 2 + (0.15 * count))
            {
                int[] rows = Disputed(evidence.Rows, ours, theirs, Near * scale, Evidence.Accepted * scale);
                return DescribeRival(evidence, rival, rows, "rejects", "accepts");
            }
        }

        return null;
    }

    /// <summary>Near breakdown the S-scale is inflated, so the M-step gives weight to outliers and slides towards them.</summary>
    public static FitWarning? CheckDrift(Evidence evidence)
    {
        if (evidence.Fit is not { Estimator: MMEstimator { Start: SEstimator }, Details.Initial.Solution: { } start })
        {
            return null;
        }

        double scale = evidence.Scale, rejected = BisquareRho.HalfBreakdownTuning * scale, count = evidence.Sample.RowCount;
        double[] before = Evidence.Residuals(evidence.Sample, start.Coefficients);
        double[] after = evidence.ResidualsOn(evidence.Sample);
        double drift = Evidence.Separation(before, after, Near * scale) / scale;
        int imbalance = 0;
        foreach (double residual in before)
        {
            imbalance += Math.Abs(residual) > rejected ? Math.Sign(residual) : 0;
        }

        // S is noisy, and on clean data lies about 1.4 √(p/n) scales from MM; but then it rejects rows on both sides.
        bool isLopsided = Math.Abs(imbalance) > 1.75 * Math.Sqrt(count);
        if (drift < (isLopsided ? 0.5 : 0.25 + (2.4 * Math.Sqrt(evidence.Size / count))))
        {
            return null;
        }

        double[] residuals = evidence.Fit.Solution.Residuals;
        ImmutableArray<int> rows = evidence.Fit.Data.SourceRows(RowSets.Where(
            evidence.RowCount,
            i => Math.Abs(start.Residuals[i]) > rejected &&
                Math.Abs(residuals[i]) < Math.Min(Math.Abs(start.Residuals[i]), Off * scale)));
        return rows.Length < 2 ? null : new FitWarning(
            "drift",
            $"MM has drifted from the S-estimate that it starts from, towards {Prose.Rows(rows)}, which S gives no weight. " +
            $"S has {evidence.Describe(start.Coefficients)}. If those rows are wrong, trust s, or lts with reweighting. " +
            "If they are sound, the errors are skewed or the relation is curved: try a transformation, such as a logarithm.",
            rows);
    }

    private static FitWarning DescribeRival(Evidence evidence, Rival rival, int[] positions, string itDoes, string thisDoes)
    {
        ImmutableArray<int> rows = evidence.Fit.Data.SourceRows(positions);
        string margin = rival.SpreadRatio < 1.01 ? "under 1%" : Wording.RoundPercent(rival.SpreadRatio - 1);
        return new FitWarning(
            "rival_fit",
            $"A clearly different fit is nearly as good (its residual spread is {margin} larger): " +
            $"{evidence.Describe(rival.Coefficients)}. It {itDoes} {Prose.Rows(rows)}, which this fit {thisDoes}. " +
            "The data may mix two groups; decide from what you know of these rows" +
            evidence.Fit.Estimator switch
            {
                MMEstimator { Start: SEstimator } => ", and try mm --start lts, which outliers capture less easily.",
                SEstimator or TauEstimator => ", and see which fit the method lts prefers.",
                _ => ".",
            },
            rows);
    }

    /// <summary>The rows within <paramref name="near"/> of one fit and beyond <paramref name="off"/> from the other.</summary>
    private static int[] Disputed(Matrix rows, double[] accepting, double[] rejecting, double near, double off)
    {
        double[] small = Evidence.Residuals(rows, accepting), large = Evidence.Residuals(rows, rejecting);
        return RowSets.Where(rows.RowCount, i => Math.Abs(small[i]) <= near && Math.Abs(large[i]) > off);
    }
}
