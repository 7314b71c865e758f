using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>Residuals that bend with a predictor or the fitted value.</summary>
internal static class Curvature
{
    public const string Code = "curvature";

    public static FitWarning? Describe(CheckedRows sample, ModelFaults faults)
    {
        if (faults.Bends is not [Bend first, ..])
        {
            return null;
        }

        string others = faults.Bends.Count == 1
            ? ""
            : $", and also with {Prose.Join([.. faults.Bends.Skip(1).Select(bend => bend.Covariate.Name)])}";
        List<Bend> bends = Advised(sample, faults), curves = bends.FindAll(bend => bend.Levels is null);
        Remedy? remedy = bends.Count == 0 ? null : Advice.Reshape(sample.Fit, bends);
        string advice = bends.Count == 0
            ? " No one predictor explains it: the model may lack an interaction, or the response may be bounded."
            : remedy is null ? " There are too few rows to fit the curve well."
            : curves.Count == 0 ? ""
            : $" Let the fit bend, with {Prose.Join([.. curves.Select(bend => bend.Shape.Text)])}.";
        string codes = bends.Count > curves.Count
            ? $" No smooth curve follows {Prose.Join([.. bends.Except(curves).Select(bend => bend.Covariate.Name)])}, whose " +
              "numbers seem only to name groups: give each group its own level, or leave the column out."
            : curves.Find(bend => bend.Covariate.MayBeCodes)?.Covariate is { } coded
            ? $" If the numbers of {coded.Name} only name groups, write factor({coded.Text}) instead."
            : "";
        string size = NumberText.Significant(first.Size, 2);
        return new FitWarning(
            Code,
            $"The model misses a curve: the residuals bend with {first.Covariate.Name}, by {size} times " +
            $"their own scatter{others}.{advice}{codes}")
        {
            Remedy = remedy,
        };
    }

    /// <summary>The bends that a formula can mend, each as it should be written there.</summary>
    public static List<Bend> Advised(CheckedRows sample, ModelFaults faults)
    {
        List<Bend> bends = [];
        foreach (Bend bend in faults.Bends.Where(bend => !bend.Covariate.IsFitted))
        {
            bool canAbsorb = sample.Fit is { Estimator: Estimator { AcceptsAbsorbedFactors: true }, Data.Absorbed: [] }
                && sample.Covariates.Count > 1 && !bends.Exists(earlier => earlier.IsAbsorbed);
            bends.Add(Codes.Recast(bend, faults.Standardized, canAbsorb));
        }

        return bends;
    }
}
