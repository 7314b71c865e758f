using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Summaries;
using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.Diagnostics;

/// <summary>The body of the summary of single-row diagnostics.</summary>
internal sealed class RowsText(RowDiagnostics diagnostics, SummaryOptions options)
{
    private readonly ClassicalDiagnostics classical = diagnostics.Classical;
    private readonly RobustDiagnostics robust = diagnostics.Robust;
    private readonly HashSet<int> deciding =
        [.. options.Findings.Where(finding => finding.Code == LeverageGroups.Code).SelectMany(finding => finding.Rows)];

    private RegressionData Data => classical.Data;

    public void Write(TextPage page)
    {
        RegressionFit fit = robust.Fit;
        page.Paragraph(
            $"{(fit.Estimator is null ? fit.Method : Heading.Title(fit.Estimator))} for the robust residuals", "Method:  ");
        int[] flagged = RowSets.Where(Data.RowCount, i => Reasons(i).Length > 0);
        int most = options.Excuse is null ? options.MaxRows : Math.Min(options.MaxRows, OutlierList.MostWhenExcused);
        int[] shown = [.. flagged.OrderByDescending(Gravity).Take(most)];
        string qualified = options.Excuse is { } excuse && !fit.SignificantOutliers.IsEmpty
            ? $" These measures take the model as right. {OutlierList.WhatIsLeft(fit, excuse)}"
            : "";
        page.Gap().Paragraph(Overview(flagged.Length) + qualified, "Flagged: ");
        if (shown.Length > 0)
        {
            page.Gap().Table(RowTable(shown));
            if (flagged.Length > shown.Length)
            {
                page.Paragraph($"... and {Count(flagged.Length - shown.Length)} more, none graver.");
            }

            page.Gap().Paragraph(
                "* is beyond its cut-off. A vertical outlier is far from the robust fit. A leverage point has remote " +
                "predictors, and is bad if it is also far from the fit. Jackknifed and Cook describe least squares (OLS).");
        }

        ImmutableArray<int> masked = Data.SourceRows(RowSets.Where(Data.RowCount, IsMasked));
        if (!masked.IsEmpty && options.Excuse is null)
        {
            page.Gap().Paragraph(
                $"Least squares hides {Prose.Rows(masked)}: far from the robust fit, with an ordinary jackknifed residual.");
        }

        page.Gap().Table(MeasureTable());
    }

    private bool IsMasked(int i) =>
        Math.Abs(robust.RobustResidual.At(i)) > Math.Max(robust.Fit.SignificanceCutoff, robust.Fit.Options.Cutoff) &&
        !classical.Jackknifed.IsFlaggedAt(i);

    private string Overview(int flagged)
    {
        if (flagged == 0)
        {
            return "no row by its robust residual, robust distance, jackknifed residual or Cook's distance.";
        }

        List<string> kinds = [];
        AddKind(RowClass.BadLeverage, "bad leverage point");
        AddKind(RowClass.VerticalOutlier, "vertical outlier");
        AddKind(RowClass.GoodLeverage, "good leverage point");
        string leverage = robust.McdDistance2.Cutoff.Upper is null
            ? ""
            : $" and {Expected(0.025 * Data.RowCount)} with remote predictors";
        return $"{Count(flagged)} of {Count(Data.RowCount, "row")}{(kinds.Count == 0 ? "" : ", with " + Prose.Join(kinds))}. " +
            $"Chance alone would give about {Expected(robust.Fit.OutliersExpectedByChance)} far from the fit{leverage}.";

        void AddKind(RowClass kind, string noun)
        {
            if (robust.Classes.Count(each => each == kind) is > 0 and int count)
            {
                kinds.Add(Count(count, noun));
            }
        }

        static string Expected(double count) => count < 10 ? Fixed(count, 1) : Count((long)Math.Round(count));
    }

    private string Reasons(int i)
    {
        if (deciding.Contains(Data.Rows[i]))
        {
            return "decides the fit: see warning";
        }

        string kind = robust.Classes[i] switch
        {
            RowClass.BadLeverage => "bad leverage",
            RowClass.VerticalOutlier => "vertical outlier",
            RowClass.GoodLeverage => "good leverage",
            _ => classical.Jackknifed.IsFlaggedAt(i) ? "far from OLS" : "",
        };
        return !classical.Cook.IsFlaggedAt(i) ? kind : kind.Length == 0 ? "steers OLS" : $"{kind}, steers OLS";
    }

    /// <summary>First the rows that decide the fit, then those significantly far from it, then those that steer OLS.</summary>
    private (int Rank, double Size) Gravity(int i)
    {
        double residual = Math.Abs(robust.RobustResidual.At(i));
        double distance = Math.Sqrt(robust.McdDistance2.At(i) / (robust.McdDistance2.Cutoff.Upper ?? 1));
        return deciding.Contains(Data.Rows[i]) ? (4, 0)
            : options.Excuse is { IsComplete: true } excuse && excuse.StillFar.BinarySearch(Data.Rows[i]) >= 0 ? (3, residual)
            : residual > robust.Fit.SignificanceCutoff ? (2, residual)
            : classical.Cook.IsFlaggedAt(i) ? (1, classical.Cook.At(i))
            : (0, double.MaxNumber(residual / robust.Fit.Options.Cutoff, distance));
    }

    private TextTable RowTable(int[] positions)
    {
        return Cells.ForRows(Data, positions, options.Labels)
            .Text("Why", positions.Select(Reasons))
            .Right("Robust resid.", Values(robust.RobustResidual))
            .Right("MCD dist.^2", Values(robust.McdDistance2))
            .Right("Jackknifed", Values(classical.Jackknifed))
            .Right("Cook", Values(classical.Cook));

        IEnumerable<string> Values(DiagnosticColumn column) => positions.Select(i => Cells.Starred(column.At(i), column.Cutoff));
    }

    private TextTable MeasureTable()
    {
        (string Title, Cutoff Cutoff, ImmutableArray<int> Rows)[] measures =
        [
            .. diagnostics.Columns.Select(column => (column.Title, column.Cutoff, column.Flagged)),
            ("DFBETAS of any term", classical.Dfbetas[0].Cutoff, classical.FlaggedByAnyDfbetas()),
        ];
        return new TextTable()
            .Text("Measure", measures.Select(measure => char.ToUpperInvariant(measure.Title[0]) + measure.Title[1..]))
            .Text("Flags a value", measures.Select(measure => Cells.Describe(measure.Cutoff)))
            .Text("Rows", measures.Select(measure => Prose.RowsInCell(measure.Rows, options.Width / 3)));
    }
}
