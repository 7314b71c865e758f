using System.Collections.Immutable;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// Fits that the search met and that tell another story. Small clean samples always have other optima, but those disagree
/// only about borderline rows; a fit competes when it puts many rows firmly on the other side.
/// </summary>
internal static class CompetingFits
{
    private const double NearlyAsGood = 1.1;

    // In scales: near a fit, and plainly off it.
    private const double Near = 2, Off = 4;

    public static FitWarning? CheckRivals(Evidence evidence)
    {
        foreach (Rival rival in evidence.Fit.Solution.Rivals)
        {
            if (rival.SpreadRatio <= NearlyAsGood && IsMany(Reclaimed(evidence, evidence.Sample, rival).Length, evidence))
            {
                ImmutableArray<int> rows = evidence.Fit.Data.SourceRows(Reclaimed(evidence, evidence.Rows, rival));
                string margin = rival.SpreadRatio < 1.005 ? "under 1%" : Wording.RoundPercent(rival.SpreadRatio - 1);
                return new FitWarning(
                    "rival_fit",
                    $"A clearly different fit is nearly as good (its residual spread is {margin} larger): " +
                    $"{evidence.Describe(rival.Coefficients)}. It passes close to {Wording.Rows(rows)}, which this fit " +
                    "calls outliers. The data may mix two groups; decide from what you know of these rows.",
                    rows);
            }
        }

        return null;
    }

    /// <summary>Near breakdown the S-scale is inflated, so the M-step gives weight to outliers and slides towards them.</summary>
    public static FitWarning? CheckDrift(Evidence evidence)
    {
        if (evidence.Fit is not { Estimator: MMEstimator, Details.Initial.Solution: { } start })
        {
            return null;
        }

        double scale = evidence.Scale, rowsPerCoefficient = (double)evidence.Sample.RowCount / evidence.Size;
        double[] before = Evidence.Residuals(evidence.Sample, start.Coefficients);
        double[] after = Evidence.Residuals(evidence.Sample, evidence.Coefficients);
        double drift = Evidence.Separation(before, after, Near * scale) / scale;
        if (drift < 0.25 + (2.6 / Math.Sqrt(rowsPerCoefficient)))
        {
            return null;
        }

        double[] residuals = evidence.Fit.Solution.Residuals;
        ImmutableArray<int> rows = evidence.Fit.Data.SourceRows(RowSets.Where(
            evidence.RowCount,
            i => Math.Abs(start.Residuals[i]) > 2.5 * scale && Math.Abs(residuals[i]) <= Evidence.Accepted * scale));
        return rows.Length < 2 ? null : new FitWarning(
            "drift",
            $"MM has drifted from the S-estimate that it starts from, towards {Wording.Rows(rows)}, which S rejects. " +
            $"S gives {evidence.Describe(start.Coefficients)}. If those rows are wrong, trust the method s, or lts with reweighting.",
            rows);
    }

    private static bool IsMany(int count, Evidence evidence) => count >= Math.Max(2, 0.08 * evidence.Sample.RowCount);

    private static int[] Reclaimed(Evidence evidence, Matrix rows, Rival rival)
    {
        double[] ours = Evidence.Residuals(rows, evidence.Coefficients), theirs = Evidence.Residuals(rows, rival.Coefficients);
        return RowSets.Where(rows.RowCount, i => Math.Abs(ours[i]) > Off * evidence.Scale && Math.Abs(theirs[i]) <= Near * evidence.Scale);
    }
}
