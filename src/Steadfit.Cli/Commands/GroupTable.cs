using Steadfit.Summaries;
using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.Cli;

/// <summary>The text of fit --by: one line for each group. It keeps the cells, and lets the fits go.</summary>
internal sealed class GroupTable(string groupColumn, Estimator estimator)
{
    private readonly List<Line> lines = [];
    private readonly List<string> terms = [];
    private readonly GroupNotes notes = new();
    private string? formula, spread;
    private int failures, testCount, usedRows, droppedRows;
    private bool hasOutliers;

    public void Add(GroupOutcome outcome)
    {
        string key = outcome.Key ?? "(missing)";
        if (outcome is not { Fit: { } fit, Review: { } review })
        {
            failures++;
            lines.Add(new Line(key, [], [], [], "failed"));
            notes.Add(key, outcome.Error!);
            return;
        }

        FitWarning[] warnings = review.WarningsOf(fit);
        Array.ForEach(warnings, warning => notes.Add(key, warning, review.Commands));
        (formula, testCount) = (fit.Data.Formula, Math.Max(testCount, review.Tests.Count));
        spread = fit.Data.Spread?.Text;
        (usedRows, droppedRows) = (usedRows + fit.Data.RowCount, droppedRows + fit.Data.DroppedRows.Length);
        hasOutliers |= !fit.Outliers.IsEmpty;

        // A factor can have other levels in each group.
        terms.AddRange([.. fit.Data.CoefficientNames.Except(terms)]);
        lines.Add(new Line(
            key,
            fit.Coefficients.ToDictionary(each => each.Term, each => Significant(each.Estimate)),
            [
                Count(fit.Data.RowCount), Significant(fit.Scale), Count(fit.Outliers.Length),
                Count(fit.SignificantOutliers.Length), Significant(fit.Model.Spread?.Ratio, 2),
            ],
            [.. review.Tests.Select(test => PValue(test.PValue))],
            Codes([.. warnings.Select(warning => warning.Code).Distinct()]))
        {
            Verdict = fit.Agreement(review.Level) is { } agreement
                ? agreement.Agrees switch { true => "yes", false => "no", null => "cannot tell" }
                : fit.Model.Ranks is { } ranks ? PValue(ranks.SlopePValue) : null,
        });
    }

    public TextPage Write(TextPage page)
    {
        if (formula is not null)
        {
            string dropped = droppedRows == 0 ? "none dropped" : $"{Count(droppedRows)} dropped from the fitted groups";
            page.Paragraph(formula, "Formula: ").Paragraph($"{Count(usedRows)} used, {dropped}", "Rows:    ");
        }

        if (spread is not null)
        {
            page.Paragraph($"{spread}, in each group; Ratio is its largest scale over its smallest", "Spread:  ");
        }

        page.Paragraph(
            $"{Count(lines.Count - failures)} fitted{(failures > 0 ? $", {Count(failures)} failed" : "")}", "Groups:  ")
            .Paragraph(Heading.Title(estimator), "Method:  ")
            .Gap().Table(Tabulate()).Gap();
        if (hasOutliers)
        {
            page.Paragraph("To see which rows are the outliers, add --rows FILE or --json.").Gap();
        }

        return notes.Write(page);
    }

    /// <summary>A cell holds two whole codes at most.</summary>
    private static string Codes(string[] codes) =>
        codes.Length <= 2 ? string.Join(", ", codes) : $"{codes[0]} and {Count(codes.Length - 1)} more";

    private TextTable Tabulate()
    {
        TextTable table = new TextTable().Text(groupColumn, lines.Select(line => line.Key)).Right("Rows", Figures(0));
        terms.ForEach(term => table.Numbers(term, lines.Select(line => line.Estimates.GetValueOrDefault(term, Undefined))));
        table.Numbers("Scale", Figures(1));
        (spread is null ? table : table.Numbers("Ratio", Figures(4)))
            .Right("Outliers", Figures(2)).Right("Significant", Figures(3));
        if (lines.Exists(line => line.Verdict is not null))
        {
            string heading = estimator.Traits.ComparesMethods ? "Agree" : "p of trend";
            table.Right(heading, lines.Select(line => line.Verdict ?? Undefined));
        }

        for (int test = 0; test < testCount; test++)
        {
            table.Right($"p of test {Whole(test + 1)}", lines.Select(line => line.Tests.ElementAtOrDefault(test) ?? Undefined));
        }

        return notes.IsEmpty ? table : table.Text("Notes", lines.Select(line => line.Codes));

        IEnumerable<string> Figures(int index) => lines.Select(line => line.Figures.ElementAtOrDefault(index) ?? Undefined);
    }

    private sealed record Line(string Key, Dictionary<string, string> Estimates, string[] Figures, string[] Tests, string Codes)
    {
        /// <summary>What a line from ranks is fitted for: whether two methods agree, or the p-value of a trend.</summary>
        public string? Verdict { get; init; }
    }
}
