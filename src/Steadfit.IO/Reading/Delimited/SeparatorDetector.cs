namespace Steadfit.IO.Reading;

/// <summary>Splits the top of a file by each usual separator, and keeps the split that looks most like a table.</summary>
internal static class SeparatorDetector
{
    // Files with other separators have spaces too, so white space must win clearly.
    private const double SpacingPenalty = 0.2;
    private const double HeaderBonus = 0.5;

    private static ReadOnlySpan<char> Candidates => [',', ';', '\t', '|', Separators.WhiteSpace, Separators.WideSpace];

    public static TextHead Detect(ReadOnlySpan<byte> bytes, Func<char, TextHead> split)
    {
        TextHead? best = null;
        double bestScore = 0;
        foreach (char separator in Candidates)
        {
            if (Occurs(separator, bytes))
            {
                TextHead head = split(separator);
                if (head.Sample.Rows.Count == 0)
                {
                    return head;
                }

                double score = Score(head.Sample, separator);
                (best, bestScore) = score > bestScore ? (head, score) : (best, bestScore);
            }
        }

        if (best is not null && (HasNames(best.Sample) || best.Sample.Rows[0].Cells.Length > 1))
        {
            return best;
        }

        // A name above cells such as 1,5 or 12 Jan 2024 is one column, though each row could be split.
        TextHead single = split(Separators.None);
        return best is null || single.Sample.Rows[1..].TrueForAll(row => row.KindAt(0) != CellKind.Word) ? single : best;
    }

    private static bool Occurs(char separator, ReadOnlySpan<byte> bytes) => separator switch
    {
        Separators.WhiteSpace => bytes.ContainsAny((byte)' ', (byte)'\t'),
        Separators.WideSpace => bytes.IndexOf("  "u8) >= 0,
        _ => bytes.Contains((byte)separator),
    };

    /// <summary>High when rows have the same number of cells, many cells are numbers, and a row of names fits them.</summary>
    private static double Score(RowSample sample, char separator)
    {
        if (sample.Width == 1 || (Separators.IsSpacing(separator) && sample.ValueColumns == 0))
        {
            return 0;
        }

        double values = 0;
        double filled = 1;
        foreach (SampleRow row in sample.Body)
        {
            values += row.Values;
            filled += row.Filled;
        }

        int rows = sample.Rows.FindAll(row => !row.IsComment(sample.Width)).Count;
        return (sample.Body.Count / Math.Max(rows, 1.0)) + (values / filled) + (HasNames(sample) ? HeaderBonus : 0)
            - (Separators.IsSpacing(separator) ? SpacingPenalty : 0);
    }

    private static bool HasNames(RowSample sample) => sample.ValueColumns > 0 && sample.Body is [{ Values: 0 }, ..];
}
