using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>Errors with one long tail, which is no set of outliers.</summary>
internal static class SkewedErrors
{
    public const string Code = "skewed_errors";

    public static FitWarning? Describe(ModelFaults faults) => faults.Skew is not { } skew ? null : new FitWarning(
        Code,
        $"The bulk is lopsided: {(faults.Bends.Count > 0 ? "once the curve is fitted, " : "")}{Symptom(skew)}. " +
        $"So the rows far {Side(skew.Side)} it are a long tail, not a set of mistakes. " +
        $"The slopes hold, but the fit follows the typical row, which lies {Side(-skew.Side)} the mean.");

    public static string Symptom(Skew skew) =>
        $"the errors reach {NumberText.Significant(skew.Ratio, 2)} times as far {Side(skew.Side)} the fit as {Side(-skew.Side)}";

    private static string Side(int side) => side > 0 ? "above" : "below";
}
