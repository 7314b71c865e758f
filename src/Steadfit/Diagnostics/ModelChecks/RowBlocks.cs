namespace Steadfit.Diagnostics;

/// <summary>Tells a file of groups, such as the visits of each patient, from one long series.</summary>
internal static class RowBlocks
{
    // With fewer, the breaks between them say nothing, and stretches of the file make as good clusters.
    private const int FewestBlocks = 10;

    // Of the correlation of all neighbours: the most that is left across the breaks.
    private const double MostAcross = 0.5;

    /// <summary>
    /// The column of the source whose values each fill one block of rows, at whose ends the likeness of neighbours stops. Of
    /// several, that with the largest blocks. Null if there is none.
    /// </summary>
    public static string? FindColumn(CheckedRows sample, double[] standardized, double correlation)
    {
        RegressionData data = sample.Fit.Data;
        (string? Name, int Blocks) best = (null, int.MaxValue);
        foreach (Column column in data.Source?.Columns ?? [])
        {
            if (!sample.Fit.Layout.Formula.Response.Columns.Contains(column.Name)
                && Starts(sample, column) is { Count: >= FewestBlocks } starts && starts.Count < best.Blocks
                && Across(sample, standardized, starts) < MostAcross * correlation && !data.Rows.Any(column.IsMissing))
            {
                best = (column.Name, starts.Count);
            }
        }

        return best.Name;
    }

    /// <summary>Null if a value returns after another or is a fraction, or the blocks average under two rows.</summary>
    private static List<int>? Starts(CheckedRows sample, Column column)
    {
        HashSet<string> seen = [];
        List<int> starts = [];
        string? last = null;
        for (int i = 0; i < sample.Count; i++)
        {
            int row = sample.Fit.Data.Rows[sample.Positions[i]];
            if (column.GetText(row) is not { } text || (column is NumberColumn numbers && !double.IsInteger(numbers.Values[row])))
            {
                return null;
            }

            if (text != last)
            {
                starts.Add(i);
                last = text;
                if (!seen.Add(text) || 2 * starts.Count > sample.Count)
                {
                    return null;
                }
            }
        }

        return starts;
    }

    /// <summary>The correlation of the last row of a block with the first of the next.</summary>
    private static double Across(CheckedRows sample, double[] standardized, List<int> starts)
    {
        double products = 0, squares = 0;
        foreach (int i in starts.Skip(1).Where(i => sample.Positions[i] == sample.Positions[i - 1] + 1))
        {
            (double before, double now) = (Held(standardized[i - 1]), Held(standardized[i]));
            (products, squares) = (products + (before * now), squares + (before * before) + (now * now));
        }

        return 2 * products / squares;

        static double Held(double u) => double.IsNaN(u) ? 0 : Math.Clamp(u, -BulkFit.Reach, BulkFit.Reach);
    }
}
