using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// A predictor that spans orders of magnitude. A line in it rejects its largest values or is decided by them, so the bulk may
/// show no bend, and those rows get the blame. Its logarithm costs no coefficient, so it is tried in the predictor's place.
/// </summary>
internal static class LongTails
{
    // In medians: where the tail begins.
    private const double Tail = 4;

    // In log-likelihood. Chance gives this once in 200.
    private const double LeastGain = 4;

    /// <summary>The logarithm that takes in outliers of a tail, if it also suits the bulk clearly better.</summary>
    public static (Bend Bend, BulkFit Mended)? Find(CheckedRows sample, BulkFit fit)
    {
        int[] far = Positions.Beyond(fit.Standardized, BulkFit.Reach);
        return far.Length == 0 ? null : Mending(sample, fit, far, LeastGain);
    }

    /// <summary>The logarithm under which a group in a tail agrees with the other rows, if it suits those no worse.</summary>
    /// <param name="sample">With the group.</param>
    /// <param name="fit">Of the sample.</param>
    /// <param name="group">Ascending positions in the whole data.</param>
    public static Bend? Reconciling(CheckedRows sample, BulkFit fit, int[] group) =>
        Mending(sample, fit, RowSets.Where(fit.RowCount, i => Array.BinarySearch(group, sample.Positions[i]) >= 0), 0)?.Bend;

    private static (Bend Bend, BulkFit Mended)? Mending(CheckedRows sample, BulkFit fit, int[] blamed, double leastGainOfRest)
    {
        foreach (Covariate covariate in sample.Covariates.Where(each => each.OnlyColumn is not null && each.Levels is null))
        {
            double middle = (covariate.Values[covariate.Order[(fit.RowCount - 1) / 2]] / 2)
                + (covariate.Values[covariate.Order[fit.RowCount / 2]] / 2);
            int[] inTail = Array.FindAll(blamed, i => covariate.Values[i] > Tail * middle);
            if (2 * inTail.Length <= blamed.Length || !covariate.CanBeLogged.Value)
            {
                continue;
            }

            BendShape shape = BendShape.Logarithm(covariate, middle);
            Matrix rows = sample.Extend(fit, shape.Functions(), covariate.OnlyColumn);
            if (BulkFit.From(rows, fit.RootWeights, sample.Workers) is not { } logged
                || 2 * inTail.Count(i => Math.Abs(logged.Standardized[i]) <= BulkFit.Reach) <= inTail.Length)
            {
                continue;
            }

            var likelihood = new Likelihood(fit);
            int[] rest = RowSets.AllBut(fit.RowCount, blamed);
            double ofRest = likelihood.TotalGain(logged, rest);
            if (ofRest >= leastGainOfRest && ofRest + likelihood.TotalGain(logged, blamed) >= LeastGain)
            {
                double gap = Math.Sqrt(rest.Average(i => Math.Pow(fit.Residuals[i] - logged.Residuals[i], 2)));
                return (new Bend(covariate, shape, gap / logged.Scale), logged);
            }
        }

        return null;
    }
}
