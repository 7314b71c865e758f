using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>Lists of rows as people read them, neighbours joined into runs.</summary>
internal static class Wording
{
    public static string RoundPercent(double share) => NumberText.Percent(Math.Round(share, 2));

    /// <summary>As many runs as fit in a table's cell; only their number if the few that fit would tell nothing.</summary>
    public static string Cell(ImmutableArray<int> rows, int width)
    {
        int runs = width / 2;
        while (runs > 1 && Prose.RowNumbers(rows, runs).Length > width)
        {
            runs--;
        }

        string listed = Prose.RowNumbers(rows, runs);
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
}
