using static Steadfit.Summaries.NumberText;

namespace Steadfit.Summaries;

/// <summary>The first lines of a summary: what was fitted, to which rows, and how.</summary>
internal static class Heading
{
    public static void Write(TextPage page, RegressionFit fit, Column? labels)
    {
        WriteData(page, fit.Data, labels);
        page.Paragraph(string.Join("; ", MethodNotes(fit)), "Method:  ");
    }

    public static void WriteData(TextPage page, RegressionData data, Column? labels)
    {
        string rows = $"{Count(data.RowCount)} used";
        if (data.PriorWeights is not null)
        {
            rows += data.WeightColumn is { } column ? $", weighted by {Names.Show(column)}" : ", with prior weights";
        }

        string reason = data.PriorWeights is null ? "missing values" : "missing values or a weight of 0";
        rows += data.DroppedRows.IsEmpty
            ? ", none dropped"
            : $", {Count(data.DroppedRows.Length)} dropped for {reason}: {Prose.Rows(data.DroppedRows, labels)}";
        page.Paragraph(data.Formula, "Formula: ").Paragraph(rows, "Rows:    ");
    }

    public static string Title(IEstimator estimator) =>
        estimator is Estimator known ? $"{known.Description} ({known.Name})" : estimator.Name;

    private static IEnumerable<string> MethodNotes(RegressionFit fit)
    {
        FitDetails details = fit.Details;
        yield return fit.Estimator is null ? fit.Method : Title(fit.Estimator);
        if (fit.Coverage is { } coverage)
        {
            yield return $"covers {Count(coverage)} of {Count(fit.Data.RowCount, "row")}";
        }

        if (details.Hbreg is { } choice)
        {
            yield return Describe(choice, (fit.Estimator is Reweighted outer ? outer.Initial : fit.Estimator) as Hbreg);
        }

        if (details.Search is { } search)
        {
            string starts = Count(details.Starts ?? 0, "random start");
            yield return details.IsExhaustive == true ? "exhaustive search" : search switch
            {
                SearchMethod.Elemental => $"elemental search from {starts}",
                SearchMethod.Concentration => $"concentration from {starts}",
                _ => $"search from {starts} and the deterministic ones",
            };
        }

        if (details.Tuning is { } tuning)
        {
            yield return $"tuning constant {Significant(tuning)}";
        }

        if (fit.Status != FitStatus.Converged || details.Iterations is not null)
        {
            string steps = details.Iterations is { } count ? $" in {Count(count, "step")}" : "";
            yield return fit.Status switch
            {
                FitStatus.Converged => $"converged{steps}",
                FitStatus.ExactFit => "exact fit",
                _ => $"DID NOT CONVERGE{steps}",
            };
        }
    }

    private static string Describe(HbregChoice choice, Hbreg? hbreg)
    {
        string[] names = [hbreg?.Consistent.Name ?? "efficient", hbreg?.Resistant.Name ?? "resistant", "bb"];
        string penalty = hbreg is null ? "a penalty" : $"a factor of {Short(hbreg.Penalty)}";
        return $"chose the {names[(int)choice.Chosen]} fit (criteria: {names[0]} {Significant(choice.ConsistentCriterion)}, " +
            $"{names[1]} {Significant(choice.ResistantCriterion)}, bb {Significant(choice.BBCriterion)}, " +
            $"the last two before {penalty})";
    }
}
