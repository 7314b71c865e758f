using System.Collections.Immutable;
using System.Text.Json;
using Steadfit.Summaries;

namespace Steadfit.IO.Writing;

/// <summary>A fit as the members of a JSON object. The keys are documented in docs/output.md, and never change.</summary>
internal static class FitJson
{
    /// <summary>Writes what <paramref name="options"/> would add to a summary, too: labels, tests and findings.</summary>
    public static void Write(JsonLine json, RegressionFit fit, SummaryOptions options)
    {
        json.Text("method", fit.Method);
        WriteData(json, fit.Data);
        json.Text("status", SnakeCase(fit.Status));
        WriteCoefficients(json, fit.Model, options.Level);
        json.Text("covariance", fit.Covariance is { } kind ? CovarianceRules.NameOf(kind) : null)
            .Objects("clusters", fit.Data.Clusters, way => json.Text("column", way.Name).Integer("groups", way.Count));
        WriteAbsorbed(json, fit);
        json.Number("level", options.Level)
            .Integer("degrees_of_freedom", fit.Model.DegreesOfFreedom)
            .Number("scale", fit.Scale)
            .Number("r_squared", fit.RSquared)
            .Number("objective", fit.Objective)
            .Integer("coverage", fit.Coverage);
        WriteOutliers(json, fit, options.Labels);
        _ = fit.Anova is { } anova ? json.Object("anova", () => WriteAnova(json, anova)) : json.Null("anova");
        json.Objects("tests", options.Tests, test => json
            .Texts("coefficients", test.Coefficients)
            .Number("f", test.F)
            .Integer("numerator_df", test.NumeratorDegreesOfFreedom)
            .Integer("denominator_df", test.DenominatorDegreesOfFreedom)
            .Number("p_value", test.PValue));
        if (fit.Agreement(options.Level) is { } agreement)
        {
            json.Object("agreement", () => json
                .Boolean("agrees", agreement.Agrees)
                .Boolean("differs_in_proportion", agreement.DiffersInProportion)
                .Boolean("differs_by_constant", agreement.DiffersByConstant)
                .Text("statement", LineText.Describe(fit, options.Level)));
        }

        json.Object("details", () => WriteDetails(json, fit.Details));
        WriteWarnings(json, options.WarningsOf(fit), options.Commands);
    }

    public static void WriteFailure(JsonLine json, string method, string error) =>
        json.Text("method", method).Text("status", "failed").Text("error", error);

    public static void WriteData(JsonLine json, RegressionData data)
    {
        json.Text("formula", data.Formula).Integer("n", data.RowCount).Rows("dropped_rows", data.DroppedRows);
        _ = SpreadModel.Of(data) is { } spread ? json.Object("spread", () => WriteSpread(json, spread)) : json.Null("spread");
    }

    public static void WriteWarnings(JsonLine json, IEnumerable<FitWarning> warnings, CommandWriter? commands = null) =>
        json.Objects("warnings", warnings, warning =>
        {
            json.Text("code", warning.Code).Text("message", warning.Message).Rows("rows", warning.Rows);
            _ = warning.Remedy is not { } remedy ? json.Null("remedy") : json.Object("remedy", () => json
                .Text("formula", CommandWriter.Formula(remedy))
                .Texts("options", (commands ?? CommandWriter.OfLibrary).Options(remedy)));
        });

    /// <summary>An enumeration's member as results spell it: <c>exact_fit</c>.</summary>
    public static string SnakeCase(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    private static void WriteCoefficients(JsonLine json, RegressionModel model, double level)
    {
        ImmutableArray<ConfidenceInterval> intervals = model.HasIntervals ? model.ConfidenceIntervals(level) : [];
        json.Objects("coefficients", Enumerable.Range(0, model.Coefficients.Length), j => json
            .Text("term", model.Coefficients[j].Term)
            .Number("estimate", model.Coefficients[j].Estimate)
            .Number("std_error", model.Coefficients[j].StandardError)
            .Number("t", model.Coefficients[j].TValue)
            .Number("df", model.Coefficients[j].StandardError is null ? null : model.Coefficients[j].DegreesOfFreedom)
            .Number("p_value", model.Coefficients[j].PValue)
            .Number("lower", intervals.IsEmpty ? null : intervals[j].Lower)
            .Number("upper", intervals.IsEmpty ? null : intervals[j].Upper));
    }

    private static void WriteSpread(JsonLine json, SpreadModel spread) => json
        .Text("terms", spread.Terms)
        .Objects("coefficients", spread.Coefficients, each => json
            .Text("term", each.Term).Number("estimate", each.Estimate).Number("std_error", each.StandardError))
        .Number("ratio", spread.Ratio);

    private static void WriteAbsorbed(JsonLine json, RegressionFit fit) => _ = fit.Working.Absorption is { } absorption
        ? json.Object("absorbed", () => json
            .Objects("factors", fit.Data.Absorbed, each => json.Text("term", each.Levels.Name).Integer("levels", each.Count))
            .Integer("degrees_of_freedom", absorption.Rank - 1)
            .Integer("sets", absorption.SetCount)
            .Integer("lone_rows", absorption.LoneRows.Length))
        : json.Null("absorbed");

    private static void WriteOutliers(JsonLine json, RegressionFit fit, Column? labels)
    {
        int[] positions = fit.PositionsBeyond(fit.Options.Cutoff);
        json.Number("cutoff", fit.Options.Cutoff)
            .Rows("outliers", fit.Outliers)
            .Number("outliers_expected_by_chance", fit.OutliersExpectedByChance)
            .Number("significance_cutoff", fit.SignificanceCutoff)
            .Rows("significant_outliers", fit.SignificantOutliers)
            .Objects("outlier_details", positions.Length, (outlier, k) => outlier
                .Row("row", fit.Data.Rows[positions[k]])
                .Text("label", labels?.GetText(fit.Data.Rows[positions[k]]))
                .Number("std_residual", fit.StandardizedResidualAt(positions[k])));
    }

    private static void WriteAnova(JsonLine json, Anova anova) => json
        .Number("regression_ss", anova.RegressionSumOfSquares)
        .Number("error_ss", anova.ErrorSumOfSquares)
        .Number("total_ss", anova.TotalSumOfSquares)
        .Integer("regression_df", anova.RegressionDegreesOfFreedom)
        .Integer("error_df", anova.ErrorDegreesOfFreedom)
        .Number("f", anova.F)
        .Integer("denominator_df", anova.DenominatorDegreesOfFreedom)
        .Number("p_value", anova.PValue);

    private static void WriteDetails(JsonLine json, FitDetails details)
    {
        json.Boolean("reweighted", details.IsReweighted);
        if (details.Search is { } search)
        {
            json.Text("search", SnakeCase(search)).Boolean("exhaustive", details.IsExhaustive).Integer("starts", details.Starts);
        }

        if (details.Iterations is not null || details.Tuning is not null)
        {
            json.Integer("iterations", details.Iterations).Number("tuning", details.Tuning);
        }

        if (details.Kendall is { } kendall)
        {
            json.Object("kendall", () =>
                json.Number("s", kendall.Score).Number("tau", kendall.Tau).Number("p_value", kendall.PValue));
        }

        if (details.Quantile is { } quantile)
        {
            json.Number("quantile", quantile);
        }

        if (details.Hbreg is { } choice)
        {
            json.Text("chosen", SnakeCase(choice.Chosen)).Object("criteria", () => json
                .Number("consistent", choice.ConsistentCriterion)
                .Number("resistant", choice.ResistantCriterion)
                .Number("bb", choice.BBCriterion));
        }

        if (details.Initial is { } initial)
        {
            // Without its model, which would set off its standard errors.
            json.Object("initial", () => json
                .Text("method", initial.Method)
                .Numbers("estimates", initial.Working.Estimates(initial.Solution.Coefficients))
                .Number("scale", initial.Scale)
                .Number("objective", initial.Objective)
                .Integer("coverage", initial.Coverage));
        }
    }
}
