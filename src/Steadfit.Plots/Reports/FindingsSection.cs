using System.Xml.Linq;
using Steadfit.Summaries;
using Steadfit.Text;
using static Steadfit.Plots.Html;
using static Steadfit.Text.NumberText;

namespace Steadfit.Plots;

/// <summary>The page's opening, in plain words. The verdicts are those of the text summaries.</summary>
internal static class FindingsSection
{
    private const int MostEffects = 5;
    private const int MostButtons = 16;
    private const double Significance = 0.05;

    public static XElement[] Write(PlottedFit plotted, FlaggedRows flagged, Func<Remedy, string> command)
    {
        FitWarning[] doubts = FitWarning.InOrder(plotted.Fit.Warnings, plotted.Doubts);
        var summary = new SummaryOptions { Labels = plotted.Labels, Findings = plotted.Doubts };
        XElement[] cards =
        [
            Card(
                "What the bulk of the data says",
                summary.Excuse is null ? null : Tag("p", "These numbers may change once the model is mended."),
                Bulk(plotted)),
            Card(
                "How least squares differs",
                LeastSquaresContrast.Of(plotted.Fit, plotted.Cancellation) is { } contrast
                    ? Tag("p", contrast.Describe(summary.Excuse))
                    : null,
                Tag("p", Conclusion.Of(plotted.Comparison, summary))),
            Card("Which rows to check", RowsToCheck(plotted, flagged, summary.Excuse)),
        ];
        return
        [
            Tag("p.lead", summary.Excuse is null ? Lead(plotted, doubts) : LeadWithFault(doubts)),
            Tag("div.cards", doubts is [{ IsMinor: false }, ..] ? [Doubts(), .. cards] : (XElement[])[.. cards, Doubts()]),
        ];

        XElement Doubts() => doubts.Length == 0
            ? Card("Reasons for doubt", Tag(
                "p",
                "None found. The checks look for a curve, unequal spread, skewed or dependent errors and ties; and for a rival " +
                "fit, a distant group that decides the fit, too many outliers and too few rows."))
            : Tag("div.card.doubt", Tag("h3", "Reasons for doubt"), doubts.Select(Explain));

        XElement?[] Explain(FitWarning doubt) =>
        [
            Tag(
                "p",
                WarningList.Describe(doubt, plotted.Labels),
                " ",
                FiguresSection.PictureOf(doubt) is null ? null : Tag("a", Attribute("href", "#figures"), "See the picture.")),
            doubt.Remedy is { } remedy ? Tag("p.remedy", "Try: ", Tag("code", command(remedy))) : null,
        ];
    }

    private static XElement Card(string title, params object?[] content) => Tag("div.card", Tag("h3", title), content);

    /// <summary>A warning's first clause names the fault. Its card, just below, has the rest.</summary>
    private static string LeadWithFault(FitWarning[] doubts) =>
        $"{doubts.First(doubt => doubt.Excuse is not null).Message.Split([": ", ". "], StringSplitOptions.None)[0]}. " +
        "Mend the model before judging its rows.";

    private static string Lead(PlottedFit plotted, FitWarning[] doubts)
    {
        RegressionFit fit = plotted.Fit;
        int count = fit.SignificantOutliers.Length, mild = fit.Outliers.Except(fit.SignificantOutliers).Count();
        string verb = count == 1 ? "disagrees" : "disagree";
        string rows = count == 0
            ? $"None of the {Count(fit.Data.RowCount)} rows is farther from the fit than chance could explain"
            : $"{Count(count)} of the {Count(fit.Data.RowCount)} rows clearly {verb} with the rest" +
                (count <= 5 ? $": {Prose.Rows(fit.SignificantOutliers, plotted.Labels)}" : "");
        string others = count == 0 ? Count(mild, "row") : $"{Count(mild)} more";
        string borderline = mild == 0 ? "" : $" {others} {(mild == 1 ? "is" : "are")} borderline.";
        string about = doubts is [{ Rows.Length: > 0 and <= 10 } first, ..]
            ? $", about {Prose.Rows(first.Rows, plotted.Labels)},"
            : "";
        string doubt = doubts.Length == 0 ? "" : $" Read the warning below{about} before relying on this fit.";
        return $"{rows}.{borderline}{doubt}";
    }

    private static IEnumerable<XElement> Bulk(PlottedFit plotted)
    {
        RegressionFit fit = plotted.Fit;
        string response = Brief(fit.Data.ResponseName);
        string explained = fit.RSquared is > 0 and var share && fit.Data.Predictors.Length > 0
            ? $", and the model explains {Fixed(100 * Math.Min(share, 0.999), share > 0.99 ? 1 : 0)}% of their variation" +
              (fit.Data.Offset is null ? "" : " about the offset") +
              (fit.Data.Absorbed.Length == 0 ? "" : $" within the levels of {Brief(Prose.Join(fit.Data.AbsorbedFactors))}")
            : "";
        string center = fit.IsOffCenter ? "median" : "fitted";
        string weighted = fit.Data.PriorWeights is null ? "" : " at a prior weight of 1";
        yield return Tag("p", fit.Scale == 0
            ? $"{Count(fit.Data.RowCount - fit.Outliers.Length)} of the {Count(fit.Data.RowCount)} rows lie exactly on the fit."
            : $"Typical rows lie within about {Significant(fit.Scale, 3)} of the {center} {response}{weighted}{explained}.");
        if (SpreadText.Describe(fit.Data) is { } spread)
        {
            yield return Tag("p", PlainText.Capitalize(spread));
        }

        response = fit.Details.Quantile is { } quantile ? $"The {Short(quantile)} quantile of {response}" : response;
        Coefficient[] slopes = [.. fit.Coefficients.Skip(fit.Data.HasIntercept ? 1 : 0)
            .Where((each, j) => each.Estimate is not null && !fit.Data.Predictors[j].InvolvesBasis)];
        string[] curves =
            [.. fit.Data.Predictors.Where(column => column.InvolvesBasis).Select(column => Brief(column.Term)).Distinct()];
        Coefficient[] clear =
            [.. slopes.Where(each => !(each.PValue >= Significance)).OrderByDescending(each => Math.Abs(each.TValue ?? 0))];
        if (clear.Length > 0)
        {
            yield return Tag("ul", clear.Take(MostEffects).Select(each => Tag("li", Effect(plotted, each, response))));
        }

        string[] unclear = [.. slopes.Except(clear).Select(each => Brief(each.Term))];
        string others = unclear.Length <= MostEffects ? Prose.Join(unclear, "or") : Count(unclear.Length, "term");
        string?[] remarks =
        [
            clear.Length > 0 && slopes.Length > 1 ? "Each effect holds the other terms fixed." : null,
            fit.Details.Quantile is null ? null : "Quantile regression does not resist leverage points.",
            clear.Length > MostEffects ? $"The table has {Count(clear.Length - MostEffects)} more." : null,
            unclear.Length == 0 ? null : $"No effect is clear at the 5% level for {others}.",
            curves.Length == 0 ? null : $"The coefficients of {Prose.Join(curves)} describe a curve, and mean little one by one.",
            fit.Model.HasIntervals || fit.Scale == 0
                ? null
                : "This method has no standard errors, so some effects may be chance.",
            LineText.Describe(fit, 1 - Significance),
        ];
        yield return Tag("p", string.Join(' ', remarks.OfType<string>()));
    }

    private static string Effect(PlottedFit plotted, Coefficient coefficient, string response)
    {
        RegressionData data = plotted.Data;
        DesignColumn column = data.Predictors.First(each => each.Name == coefficient.Term);
        double estimate = coefficient.Estimate!.Value;
        string error = coefficient.StandardError > 0 ? $" (SE\u00a0{Significant(coefficient.StandardError, 2)})"
            : plotted.Fit.Model.Ranks?.At(1 - Significance).Slope is var (lower, upper)
            ? $" (95% interval for the slope: {Signed(Significant(lower, 3))} to {Signed(Significant(upper, 3))})"
            : "";
        string change = $"{response} is {Significant(Math.Abs(estimate), 3)} {(estimate < 0 ? "lower" : "higher")}";
        string unit = plotted.IsDate(column.Name) ? "day" : "unit";

        // Only a term on its own has so plain a meaning.
        bool isAlone = data.Layout is not { } layout || layout.Formula.Terms.All(term => term.Length == 1);
        return !isAlone || (column.InvolvesFactor && !data.HasIntercept)
            ? $"{Brief(column.Name)} has the coefficient {Signed(Significant(estimate, 3))}{error}."
            : column.InvolvesFactor
            ? $"{change} where {Brief(column.Term)} is {Brief(column.Name[column.Term.Length..])} than at its first level{error}."
            : $"{change} for each {unit} of {Brief(column.Name)}{error}.";
    }

    private static IEnumerable<XElement> RowsToCheck(PlottedFit plotted, FlaggedRows flagged, Excuse? excuse)
    {
        yield return Tag("p", PlainText.Capitalize(OutlierList.Describe(plotted.Fit, excuse)));
        int[] worst =
        [
            .. flagged.Positions.Where(i => plotted.Rows.Urgency(i) > 1)
                .Where(i => excuse is null || StillStandsOut(plotted.Data.Rows[i], excuse))
                .Take(excuse is null ? MostButtons : OutlierList.MostWhenExcused),
        ];
        if (worst.Length > 0)
        {
            bool hasRemote = worst.Any(i => !plotted.Diagnostics.Robust.RobustResidual.IsFlaggedAt(i));
            yield return Tag(
                "p", hasRemote ? "These are far from the fit, or have very remote predictors:" : "The farthest first:");
            yield return Tag("p.chips", worst.Select(i => Button(
                Selects([plotted.Data.Rows[i]]),
                plotted.Rows.Label(i) is { } label ? Brief(label) : Whole(plotted.Rows.Number(i)))));
        }

        bool StillStandsOut(int row, Excuse fault) => plotted.Fit.SignificantOutliers.Contains(row)
            && (fault.IsComplete ? fault.StillFar.Contains(row) : fault.Share > 0);
    }
}
