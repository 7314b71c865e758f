using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>A function of the response, with the fit of the same terms to it.</summary>
/// <param name="Power">The function.</param>
/// <param name="Fit">In working units of its own.</param>
/// <param name="Gain">Of the <see cref="Likelihood"/>, over the response as it is.</param>
internal sealed record PoweredFit(ResponsePower Power, BulkFit Fit, double Gain);

/// <summary>Chooses the scale on which to fit the response.</summary>
internal static class PowerChoice
{
    // For each row, and over all of them: a twentieth less spread, and a likelihood ratio that chance gives once in 200.
    private const double LeastGain = 0.05, LeastTotalGain = 4;

    // A logarithm can be read, so it is preferred if it gains this share of the best power's gain.
    private const double NearlyBest = 0.85;

    // One change that does this share of what bends and a spread would do together is the likelier cause.
    private const double LeastShare = 0.5;

    // A few rows can hide every fault of a small sample by being taken for outliers. But true outliers also gain a little from a
    // logarithm, so without a fault it takes this many times the evidence, and a response this many times its median.
    private const double WithoutFaults = 3, LongTail = 3;

    // So many far rows that keep together are a group of their own, which a strong power would only squeeze into the bulk.
    private const int FewestInGroup = 4;

    /// <summary>Whether the model is one whose response could be given another power and mean the same.</summary>
    public static bool Applies(RegressionFit fit) =>
        fit.Layout.Formula.Response.Syntax is ColumnSyntax && fit.Data is { IsWeighted: false, Offset: null, HasIntercept: true };

    /// <summary>A power that gains less for each row is never advised.</summary>
    public static double LeastGainIn(CheckedRows sample) => Math.Max(LeastGain, LeastTotalGain / sample.Count);

    /// <summary>The evidence for each power.</summary>
    public static PoweredFit[] Try(CheckedRows sample, BulkFit fit)
    {
        RegressionData data = sample.Fit.Data;
        Variable response = sample.Fit.Layout.Formula.Response;
        double[] values = Array.ConvertAll(sample.Positions, i => data.Response[i]);
        var likelihood = new Likelihood(fit);
        List<PoweredFit> tried = [];
        double least = Covariates.Least(data, response.Syntax, data.Response);
        foreach (ResponsePower power in ResponsePower.For(response.Text, least, values))
        {
            double[] powered = Array.ConvertAll(values, y => power.Apply(y));
            if (Finite.IndexOfOther(powered) >= 0)
            {
                continue;
            }

            Matrix rows = sample.Extend(fit, []);
            double unit =
                Standardization.Apply([.. powered], isCentered: true, powered).Unit / sample.Fit.Working.Response.Unit;
            sample.ToColumn(powered, fit, rows[fit.Size]);
            if (BulkFit.From(rows, fit.RootWeights, sample.Workers) is { } refit)
            {
                tried.Add(
                    new(power, refit, likelihood.Gain(refit, slopes: Array.ConvertAll(values, y => power.Slope(y) / unit))));
            }
        }

        return [.. tried];
    }

    /// <summary>The power that explains the faults or the outliers, with the faults that it leaves; null if none does.</summary>
    public static (PoweredFit Powered, ModelFaults Left)? Find(CheckedRows sample, BulkFit fit, ModelFaults faults)
    {
        if (!Applies(sample.Fit) || !(faults.MisleadsOnRows || HasLongTail(sample, fit)))
        {
            return null;
        }

        double least = LeastGainIn(sample) * (faults.MisleadsOnRows ? 1 : WithoutFaults);
        PoweredFit[] tried = Try(sample, fit);
        PoweredFit? best = tried.MaxBy(each => each.Gain);
        if (!(best?.Gain >= least))
        {
            return null;
        }

        // A logarithm often needs the predictors logged too, so the two are judged once their bends are mended.
        (PoweredFit Powered, ModelFaults Left)[] finalists =
        [
            .. tried.Where(each => each == best || (each.Power.Power == 0 && each.Gain > 0))
                .Select(each => (each, new ModelFaults(sample, each.Fit, isOwnResponse: false))),
        ];
        (best, ModelFaults left) = finalists.MaxBy(
            each => (each.Powered.Gain + each.Left.BendGain) / (each.Powered.Power.Power == 0 ? NearlyBest : 1));

        // It must do much of the work itself, and lead as far in the end.
        double own = best.Gain + (left.Bends.TrueForAll(bend => bend.Shape.Replaces) ? left.BendGain : 0);
        return own >= Math.Max(least, LeastShare * faults.Gain) && best.Gain + left.Gain >= NearlyBest * faults.Gain
            ? (best, left)
            : null;
    }

    /// <summary>Whether several rows are far above the fit, and are many times the usual response.</summary>
    private static bool HasLongTail(CheckedRows sample, BulkFit fit)
    {
        double usual = sample.Fit.Working.Response.Center;
        return usual > 0 && sample.Positions
            .Where((position, i) => fit.Standardized[i] > BulkFit.Reach && sample.Fit.Data.Response[position] > LongTail * usual)
            .Skip(1).Any()
            && !Tails.EndInGroup(fit.Standardized.Where(u => u > BulkFit.Reach), BulkFit.Reach, FewestInGroup);
    }
}
