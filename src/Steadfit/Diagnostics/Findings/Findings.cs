using System.Collections.Immutable;
using Steadfit.Search;

namespace Steadfit.Diagnostics;

/// <summary>
/// The reasons to doubt a fit. A step of its own, so that a caller who wants only coefficients does not pay for it.
/// </summary>
public static class Findings
{
    // Of the rows. If more are still far once the model is mended, they are a group of their own and may move the fit.
    private const double UnexplainedShare = 0.15;

    // Of the rows. No tail of a predictor has so many that far out.
    private const double LargeGroup = 0.2;

    /// <summary>
    /// Checks the model first, and then blames rows only for what its faults do not explain. The most important comes first, and
    /// clean data rarely gives any. Large data is examined through a sample and its most remote rows, and the fit is repeated
    /// only when a cheap test is suspicious. What fitting itself found is not repeated here: see
    /// <see cref="RegressionFit.Warnings"/>. Rows that were set aside play no part.
    /// </summary>
    /// <returns>
    /// Warnings about the model (<c>tied_response</c>, <c>transform_response</c>, <c>curvature</c>, <c>unequal_spread</c>,
    /// <c>skewed_errors</c>, <c>serial_errors</c>), the rows (<c>misled</c>, <c>leverage_group</c>, <c>drift</c>,
    /// <c>rival_fit</c>, <c>near_breakdown</c>) or their number (<c>few_rows</c>, <c>unsupported_level</c>,
    /// <c>one_row_level</c>). An exact fit gets none but the first.
    /// </returns>
    public static ImmutableArray<FitWarning> Check(RegressionFit fit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        cancellationToken.ThrowIfCancellationRequested();
        if (fit.IsOffCenter)
        {
            // The median fit is examined, but what is tried next keeps the quantile.
            return [.. Examine(fit.Central, isQuantile: true, cancellationToken).Select(warning => warning.For(fit.Estimator!))];
        }

        return Examine(fit, isQuantile: fit.Details.Quantile is not null, cancellationToken);
    }

    private static ImmutableArray<FitWarning> Examine(RegressionFit whole, bool isQuantile, CancellationToken cancellationToken)
    {
        RegressionFit fit = whole.Majority.Twin ?? whole.Majority;
        var evidence = new Evidence(fit, cancellationToken);

        // Ties mislead a robust fit, on which every other check rests. What they do to that fit is still worth knowing.
        FitWarning?[] found = !isQuantile && TiedResponse.Find(evidence) is { } ties
            ? [TiedResponse.Describe(fit, ties), .. fit.RestsOnSearch ? ModelReview.Check(evidence, []) : []]
            : fit.Status == FitStatus.ExactFit ? []
            : CheckModelAndRows(evidence, cancellationToken);

        IEnumerable<FitWarning> warnings = (isQuantile ? QuantileShape.Soften(fit, found) : found).OfType<FitWarning>()
            .Select(warning => warning.Excuse is { } excuse && whole.Solution.SetAside is not null
                ? warning.OfModel(excuse.WithSetAside(whole), warning.Review)
                : warning);
        return [.. FitWarning.InOrder([], warnings)];
    }

    /// <summary>
    /// What applies to every method of a comparison: the faults of the model, and a group of remote rows that decides the very
    /// fit by which the others are judged.
    /// </summary>
    internal static FitWarning[] SharedBy(FitComparison comparison, CancellationToken cancellation)
    {
        ComparedFit best = comparison.Methods.Where(method => method.Succeeded)
            .MinBy(method => (method.Fit!.Traits.Resistance != Resistance.High, method.Fit.Traits.Preference))!;
        return [.. Check(best.Fit!, cancellation)
            .Where(finding => finding.Code == LeverageGroups.Code ? !best.DepartsFromBulk : finding.IsOfModel)];
    }

    private static FitWarning?[] CheckModelAndRows(Evidence evidence, CancellationToken cancellation)
    {
        GroupVerdict? verdict = RemoteGroups.FindDeciding(evidence.Sampled);
        bool isIsolated = verdict is { Group.IsIsolated: true };
        FitWarning? misled = MisledMethod.Check(evidence);

        // Absorbed effects that outliers have moved are in every residual, and no quick refit takes them out.
        FitWarning[] ofModel = misled is not null && evidence.Fit.Working.Absorption is not null
            ? []
            : CheckModel(evidence, verdict?.Group);
        Excuse? excuse = ofModel.FirstOrDefault()?.Excuse;
        bool blamesRows = !(excuse?.Share < UnexplainedShare);
        FitWarning? group = verdict is not null && (isIsolated || blamesRows) ? LeverageGroups.Describe(evidence, verdict) : null;
        FitWarning? rival = blamesRows ? Drift.Check(evidence) ?? RivalFit.Check(evidence) : null;
        FitWarning? breakdown = blamesRows ? Breakdown.CheckOutliers(evidence) : null;
        (FitWarning? unsupported, FitWarning? single) = FactorLevels.Check(evidence.Fit, cancellation);
        return
        [
            isIsolated ? group : null,
            .. ofModel.Where(warning => warning.Code != SerialErrors.Code),
            misled is null || Explains(excuse, misled, evidence) ? null : misled,
            isIsolated ? null : group,
            rival,
            breakdown,

            // Two groups that each fill a stretch of the file also make neighbours alike.
            (group ?? rival ?? breakdown) is null ? Array.Find(ofModel, warning => warning.Code == SerialErrors.Code) : null,
            Breakdown.CheckRowCount(evidence),
            blamesRows ? unsupported : null,
            single,
        ];
    }

    /// <summary>
    /// A group that decides the fit would itself look like a curve. One beyond a gap is left out of the checks; a long tail stays
    /// in, unless it is large and the other rows show no fault.
    /// </summary>
    private static FitWarning[] CheckModel(Evidence evidence, FarGroup? group)
    {
        if (group is not null && (group.IsIsolated || group.Positions.Length >= LargeGroup * evidence.RowCount))
        {
            FitWarning[] ofRest = ModelReview.Check(evidence, group.Positions);
            if (group.IsIsolated || ofRest.All(warning => warning.Excuse is null))
            {
                return ofRest;
            }
        }

        return ModelReview.Check(evidence, []);
    }

    /// <summary>Whether mending the model clears most of the rows that a warning blames.</summary>
    private static bool Explains(Excuse? excuse, FitWarning warning, Evidence evidence) =>
        2 * excuse?.Share * evidence.RowCount < warning.Rows.Length;
}
