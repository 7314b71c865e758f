using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text;
using Steadfit.Summaries;

namespace Steadfit.Diagnostics;

/// <summary>Lists of rows as people read them, neighbours joined into runs.</summary>
internal static class Wording
{
    private const int MostRunsListed = 10;

    public static string RoundPercent(double share) => NumberText.Percent(Math.Round(share, 2));

    /// <summary>"row 4" or "rows 1, 3, 61-65", from ascending source rows.</summary>
    public static string Rows(ImmutableArray<int> rows) => (rows.Length == 1 ? "row " : "rows ") + Runs(rows);

    /// <summary>"1, 3, 61-65", counted from 1; a long list ends in "and 12 more".</summary>
    public static string Runs(ImmutableArray<int> rows, int mostRuns = MostRunsListed)
    {
        var text = new StringBuilder();
        int next = 0;
        for (int runs = 0; next < rows.Length && runs < mostRuns; runs++)
        {
            int last = next;
            while (last + 1 < rows.Length && rows[last + 1] == rows[last] + 1)
            {
                last++;
            }

            last = last - next < 2 ? next : last;
            text.Append(runs == 0 ? "" : ", ")
                .Append(RowNumber(rows[next])).Append(last == next ? "" : "-" + RowNumber(rows[last]));
            next = last + 1;
        }

        return text.Append(next < rows.Length ? $" and {NumberText.Count(rows.Length - next)} more" : "").ToString();
    }

    /// <summary>As many runs as fit in a table's cell; only their number if the few that fit would tell nothing.</summary>
    public static string Cell(ImmutableArray<int> rows, int width)
    {
        int runs = width / 2;
        while (runs > 1 && Runs(rows, runs).Length > width)
        {
            runs--;
        }

        string listed = Runs(rows, runs);
        bool isHopeless = rows.Length > width && listed.EndsWith("more", StringComparison.Ordinal);
        return rows.IsEmpty ? "none" : isHopeless ? NumberText.Count(rows.Length, "row") : listed;
    }

    /// <summary>The source rows at ascending positions in <see cref="RegressionData.Rows"/>.</summary>
    public static ImmutableArray<int> SourceRows(this RegressionData data, ReadOnlySpan<int> positions)
    {
        var rows = new int[positions.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = data.Rows[positions[i]];
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(rows);
    }

    private static string RowNumber(int row) => NumberText.Whole(row + 1);
}
