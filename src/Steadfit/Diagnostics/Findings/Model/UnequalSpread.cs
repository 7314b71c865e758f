using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>Errors whose spread changes with the fitted value, a predictor or a level.</summary>
internal static class UnequalSpread
{
    public const string Code = "unequal_spread";

    // "Smallest" and "largest" mean this far in from each end.
    private const double Tail = 0.05;

    // A level with fewer rows has no scale that a spread model could trust.
    private const int FewestToModel = 3;

    public static FitWarning? Describe(CheckedRows sample, ModelFaults faults)
    {
        if (faults.Spreads is not [SpreadShape first, ..])
        {
            return null;
        }

        // The scatter about a curve through the names of groups says nothing of the errors.
        List<Bend> bends = Curvature.Advised(sample, faults);
        if (bends.Exists(bend => bend.Levels is not null))
        {
            return null;
        }

        SpreadDesign? present = sample.Fit.Data.Spread;
        string[] used =
            present is null ? [] : [.. present.Terms.Layout!.Formula.TermTexts, present.HasFitted ? SpreadTerms.Fitted : ""];
        string[] terms =
        [
            .. faults.Spreads.Where(shape => shape.Covariate.Levels is null || shape.Covariate.FewestInLevel >= FewestToModel)
                .Select(
                    shape => shape is { Text: SpreadTerms.Fitted, Covariate.IsFitted: false } ? $"`{shape.Text}`" : shape.Text)
                .Except(used),
        ];
        Remedy? remedy = terms.Length == 0
            ? null
            : Advice.WithSpread(sample.Fit, string.Join(" + ", present is null ? terms : [present.Text, .. terms]), bends);
        string others = faults.Spreads.Count == 1
            ? ""
            : $", and it also changes with {Prose.Join([.. faults.Spreads.Skip(1).Select(shape => shape.Covariate.Name)])}";
        string advice =
            remedy is { ChangesFormula: true } ? "With the curve fitted, a model of the spread judges each row by its own scale."
            : remedy is not null ? "A model of the spread judges each row by its own scale."
            : present is null ? "Some levels are too small for a scale of their own: merge them, and then model the spread."
            : "The terms of the spread do not follow it closely.";
        string errors = sample.Fit.Covariance is CovarianceKind.Classical or CovarianceKind.SmallSample
            ? "; and these standard errors do not allow for it"
            : "";
        return new FitWarning(
            Code,
            $"The errors are unequal{(present is null ? "" : " even under this model of them")}: " +
            $"{Symptom(first, faults)}{others}. " +
            $"So sound rows at the wide end look like outliers, and bad ones at the narrow end hide{errors}. {advice}")
        {
            Remedy = remedy,
        };
    }

    public static string Symptom(SpreadShape shape, ModelFaults faults)
    {
        Covariate covariate = shape.Covariate;
        int[] rows = Array.FindAll(covariate.Order, i => Math.Abs(faults.Standardized[i]) <= BulkFit.Reach);
        if (covariate.Levels is { } levels)
        {
            (int narrow, int wide) = (rows.MinBy(i => shape.Spreads[i]), rows.MaxBy(i => shape.Spreads[i]));
            return $"the spread grows {NumberText.Growth(shape.Spreads[wide] / shape.Spreads[narrow])} from the rows where " +
                $"{covariate.Name} is {LevelOf(narrow)} to those where it is {LevelOf(wide)}";

            string LevelOf(int row) => Names.Show(levels[(int)covariate.Values[row]]);
        }

        int edge = (int)(Tail * rows.Length);
        double ratio = shape.Spreads[rows[^(edge + 1)]] / shape.Spreads[rows[edge]];
        (string from, string to) = ratio >= 1 ? ("smallest", "largest") : ("largest", "smallest");
        string values = covariate.IsFitted ? "fitted values" : $"values of {covariate.Name}";
        return $"the spread grows {NumberText.Growth(Math.Max(ratio, 1 / ratio))} from the {from} {values} to the {to}";
    }
}
