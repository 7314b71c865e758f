using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>A response that another power would suit.</summary>
internal static class TransformResponse
{
    public const string Code = "transform_response";

    public static FitWarning Describe(CheckedRows sample, ModelFaults faults, ResponsePower power, ModelFaults left)
    {
        List<Bend> logged = left.Bends.FindAll(bend => bend.Shape.Replaces);
        string response = sample.Fit.Data.ResponseName;
        string?[] symptoms =
        [
            faults.Spreads is [SpreadShape shape, ..] ? UnequalSpread.Symptom(shape, faults) : null,
            faults.Bends is [Bend bend, ..] ? $"the residuals bend with {bend.Covariate.Name}" : null,

            // It is that of the residuals from the curve, which the reader does not see, and may point the other way.
            faults is { Skew: { } skew, Bends: [] } ? SkewedErrors.Symptom(skew) : null,
            faults.MisleadsOnRows ? null : "its largest values lie far above the fit",
        ];
        string terms = logged.Count == 0 ? "" : $", with {Prose.Join([.. logged.Select(bend => bend.Shape.Text)])},";
        string reading = power.Power switch
        {
            0 => $"A coefficient of 0.05 then means about 5% more {response} for each unit" +
                (logged.Count == 0 ? "" : ", or 0.05% more for each 1% of a logged predictor") +
                (power.IsShifted ? $", where {response} is well above 0." : "."),
            < 0 => $"The coefficients are then on that scale, where a larger {response} is lower, so their signs turn.",
            _ => "The coefficients are then on that scale.",
        };
        return new FitWarning(
            Code,
            $"The response seems to be on the wrong scale: {Prose.Join([.. symptoms.OfType<string>()])}. " +
            $"A model of {power.Text}{terms} fits better. {reading}")
        {
            Remedy = Advice.WithResponse(sample.Fit, power.Text, logged),
        };
    }
}
