namespace Steadfit.Diagnostics;

/// <summary>The shape of the errors is what quantiles describe, and no fault of their model. It only misleads on rows.</summary>
internal static class QuantileShape
{
    /// <summary>Drops the warnings of that shape, or where they clear some outliers, leaves a minor one that says so.</summary>
    public static IEnumerable<FitWarning?> Soften(RegressionFit fit, FitWarning?[] found)
    {
        FitWarning? first = Array.Find(found, IsOfShape);
        return found.Where(warning => !IsOfShape(warning)).Append(
            first is { Excuse: { } excuse, Review: Review review } && fit.SignificantOutliers.Except(excuse.StillFar).Any()
                ? Describe(first.Code, review.Faults).OfModel(excuse, review)
                : null);
    }

    private static bool IsOfShape(FitWarning? warning) => warning?.Code is UnequalSpread.Code or SkewedErrors.Code;

    private static FitWarning Describe(string code, ModelFaults faults)
    {
        string symptom =
            code == UnequalSpread.Code ? UnequalSpread.Symptom(faults.Spreads[0], faults) : SkewedErrors.Symptom(faults.Skew!);
        return new FitWarning(
            code,
            $"Sound rows may look like outliers: {symptom}. Quantiles allow for that, but outliers are judged by one scale.")
        {
            IsMinor = true,
        };
    }
}
