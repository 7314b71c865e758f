using System.Collections.Immutable;
using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.Summaries;

/// <summary>The rows that disagree with a fit, set against what chance alone would give.</summary>
internal static class OutlierList
{
    // Rows that a wrong model singles out are not worth a long list.
    public const int MostWhenExcused = 5;

    public static void Write(TextPage page, RegressionFit fit, SummaryOptions options)
    {
        if (fit.IsOffCenter)
        {
            page.Paragraph("Whatever the quantile, the scale and the outliers are those of the median fit.");
            fit = fit.Central;
        }

        // With a high cut-off, a row can be significant without being past it.
        int[] positions = fit.PositionsBeyond(Math.Min(fit.Options.Cutoff, fit.SignificanceCutoff));
        page.Paragraph(Describe(fit, options.Excuse), "Outliers: ");
        if (options.Excuse is { } excuse)
        {
            int[] far = [.. excuse.StillFar.Intersect(fit.SignificantOutliers).Select(row => fit.Data.Rows.BinarySearch(row))];

            // A sample does not say which rows remain. If most do, the farthest are likely among them.
            bool mostRemain = 2 * excuse.Share * fit.Data.RowCount > fit.SignificantOutliers.Length;
            positions = excuse.IsComplete ? far : mostRemain ? fit.PositionsBeyond(fit.SignificanceCutoff) : [];
        }

        int[] shown =
            Largest(fit, positions, options.Excuse is null ? options.MaxRows : Math.Min(options.MaxRows, MostWhenExcused));
        if (shown.Length == 0)
        {
            return;
        }

        page.Gap().Table(Tabulate(fit, shown, options.Labels));
        if (positions.Length > shown.Length)
        {
            page.Paragraph($"... and {Count(positions.Length - shown.Length)} more, none with a larger standardised residual.");
        }
    }

    public static string Describe(RegressionFit fit, Excuse? excuse) =>
        excuse is null ? Describe(fit) + CommonResponse.Describe(fit)
        : fit.SignificantOutliers.IsEmpty ? "none is significant."
        : $"{Count(fit.SignificantOutliers.Length, "row")} would count as significant if the model were right. " +
            WhatIsLeft(fit, excuse) + (excuse.Share > 0 ? CommonResponse.Describe(fit) : "");

    /// <summary>What becomes of the outliers once the model's faults are allowed for.</summary>
    public static string WhatIsLeft(RegressionFit fit, Excuse excuse)
    {
        const string Allowing = "Allowing for what the warning found";
        int left = excuse.IsComplete
            ? excuse.StillFar.Intersect(fit.SignificantOutliers).Count()
            : (int)Math.Min(Math.Round(excuse.Share * fit.Data.RowCount), fit.SignificantOutliers.Length);
        return (left, excuse.IsComplete) switch
        {
            (0, true) => $"{Allowing}, none of them stands out: blame the model, not the rows.",
            (0, false) => $"{Allowing}, few if any stand out: blame the model, not the rows.",
            (1, true) when fit.SignificantOutliers.Length == 1 => $"{Allowing}, it still stands out.",
            (_, true) => $"{Allowing}, {Count(left)} still {(left == 1 ? "stands" : "stand")} out.",
            _ => $"{Allowing}, roughly {Count(left)} would remain. Mend the model before blaming rows.",
        };
    }

    private static string Describe(RegressionFit fit)
    {
        int count = fit.Outliers.Length, significant = fit.SignificantOutliers.Length;
        if (fit.Scale == 0)
        {
            return count == 0 ? "none; every row lies on the fit." : $"{Count(count, "row")} off the exact fit.";
        }

        string where = $"with a standardised residual beyond {Short(fit.Options.Cutoff)}";
        return Describe(where, count, fit.OutliersExpectedByChance, significant, fit.SignificanceCutoff);
    }

    public static string Describe(string where, int count, double expected, int significant, double significanceCutoff)
    {
        string chance = expected switch
        {
            < 0.05 => "hardly any",
            < 10 => $"about {Fixed(expected, 1)}",
            _ => $"about {Count((long)Math.Round(expected))}",
        };
        string beyond = $"{(count == 0 ? "no row" : Count(count, "row"))} {where}, where chance alone would put {chance}.";
        string verdict = (count, significant) switch
        {
            (1, 0) => "It is not significant; that takes",
            (_, 0) => "None is significant; that takes",
            (1, 1) => "It is significant, being past",
            (_, 1) => "One is significant, being past",
            (2, 2) => "Both are significant, being past",
            _ when significant == count => "All are significant, being past",
            _ => $"{(significant < count ? "Of these" : "In all")}, {Count(significant)} are significant, being past",
        };
        return count + significant == 0
            ? beyond
            : $"{beyond} {verdict} {Fixed(significanceCutoff)}, which only 5% of clean data sets of this size reach.";
    }

    /// <summary>By insertion, since few of very many are wanted. Ties go to the earlier row.</summary>
    private static int[] Largest(RegressionFit fit, int[] positions, int most)
    {
        double[] residuals = fit.Solution.JudgedResiduals;
        List<int> largest = [];
        foreach (int position in positions)
        {
            int place = largest.Count;
            while (place > 0 && Math.Abs(residuals[position]) > Math.Abs(residuals[largest[place - 1]]))
            {
                place--;
            }

            largest.Insert(place, position);
            if (largest.Count > most)
            {
                largest.RemoveAt(most);
            }
        }

        return [.. largest];
    }

    private static TextTable Tabulate(RegressionFit fit, int[] positions, Column? labels)
    {
        var table = new TextTable().Right("Row", Cells(i => Whole(fit.Data.Rows[i] + 1)));
        if (labels is not null)
        {
            table.Text(labels.Name, Cells(i => labels.GetText(fit.Data.Rows[i]) ?? ""));
        }

        ImmutableArray<double> observed = fit.Data.ObservedResponse;
        table.Numbers("Observed", Cells(i => Significant(observed[i], Digits(observed[i]))))
            .Numbers("Fitted", Cells(i => Significant(fit.FittedValueAt(i), Digits(fit.FittedValueAt(i)))));
        return fit.Scale == 0 ? table : table
            .Right("Std. residual", Cells(i => Fixed(fit.StandardizedResidualAt(i))))
            .Text("", Cells(i => IsSignificant(i) ? "significant" : "past the cut-off"));

        bool IsSignificant(int position) => Math.Abs(fit.StandardizedResidualAt(position)) > fit.SignificanceCutoff;

        string[] Cells(Func<int, string> cell)
        {
            var cells = new string[positions.Length];
            for (int k = 0; k < cells.Length; k++)
            {
                cells[k] = cell(positions[k]);
            }

            return cells;
        }

        // Enough to show a difference of one scale, however far the response is from 0.
        int Digits(double value) => Math.Abs(value) / fit.Scale is > 100 and < 1e8 and var ratio ? (int)Math.Log10(ratio) + 2 : 4;
    }
}
