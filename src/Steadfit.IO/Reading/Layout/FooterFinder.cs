namespace Steadfit.IO.Reading;

/// <summary>Finds the totals and remarks below a table.</summary>
internal static class FooterFinder
{
    /// <summary>More rows than this are not a footer.</summary>
    public const int MostRows = 40;

    /// <summary>How many of the table's last rows, none of them blank, are a footer.</summary>
    public static int Count(List<SampleRow> tail, RowSample sample, ReadContext context)
    {
        int start = tail.Count;
        while (start > 1 && tail.Count - start < MostRows
            && (IsRemark(tail, start - 1, sample) || IsTotal(tail, start - 1, sample)))
        {
            start--;
        }

        if (start < tail.Count)
        {
            context.Note(
                $"Left out {Phrase.Count(tail.Count - start, "row")} of totals or remarks below the table, " +
                $"from line {tail[start].Line} ({tail[start].Excerpt}).");
        }

        return tail.Count - start;
    }

    private static bool IsRemark(List<SampleRow> tail, int index, RowSample sample)
    {
        SampleRow row = tail[index];
        if (row.IsRule)
        {
            return true;
        }

        // In a single column, nothing tells a remark from a mistyped number.
        bool mayBeData = row.Fits(sample.Width) && sample.IsMostlyFilled(row)
            && sample.CountAmongValues(row, CellKind.Value) + sample.CountAmongValues(row, CellKind.Placeholder) > 0;
        if (sample.ValueColumns == 0 || sample.Width == 1 || mayBeData || row.KindAt(row.First) != CellKind.Word)
        {
            return false;
        }

        bool isWordAmongValues = sample.HoldsValues(row.First) && char.IsLetter(row[row.First][0]);
        return IsProse(row[row.First]) || (row.Filled == 1 && (row.HasGapTo(tail[index - 1]) || isWordAmongValues));
    }

    private static bool IsProse(string cell) =>
        cell[0] is '(' or '*' or '`' or '©' || cell.EndsWith(':') || cell.Contains(": ", StringComparison.Ordinal)
        || cell.AsSpan().Count(' ') >= 4;

    private static bool IsTotal(List<SampleRow> tail, int index, RowSample sample)
    {
        SampleRow row = tail[index];
        string label = row[row.First];
        if (row.KindAt(row.First) != CellKind.Word || !IsTotalLabel(label))
        {
            return false;
        }

        // A label that other rows have too is a level of a factor.
        bool Repeats(SampleRow other) => other.Line != row.Line && other[row.First] == label;
        return !tail.Exists(Repeats) && !sample.Body[Math.Min(1, sample.Body.Count)..].Exists(Repeats);
    }

    private static bool IsTotalLabel(string label) => label.TrimEnd(':').ToUpperInvariant()
        is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM" or "AVERAGE" or "MEAN" or "SUMME" or "GESAMT" or "INSGESAMT" or "TOTALE"
        or "TOTAAL" or "TOTALT" or "SOMME" or "SUMA" or "SUMMA" or "RAZEM" or "ИТОГО" or "ВСЕГО"
        or "合計" or "合计" or "总计" or "합계";
}
