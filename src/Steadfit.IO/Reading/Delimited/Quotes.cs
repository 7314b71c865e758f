namespace Steadfit.IO.Reading;

/// <summary>
/// Finds quoted cells. A quote opens one only at the start of a cell. Sep would open one at any quote, and so swallow the rows
/// between two inch marks; those are masked before it sees them.
/// </summary>
internal static class Quotes
{
    private const byte Quote = (byte)'"';

    // Stands in for a quote that is part of the text.
    private const byte Stray = 0x1E;

    /// <summary>
    /// What is between a cell's quotes. Sep's own unescaping works in place, and drops a quote when a cell that it also trims is
    /// asked for twice.
    /// </summary>
    public static ReadOnlySpan<char> Strip(ReadOnlySpan<char> cell) =>
        cell is ['"' or ' ', ..] && CellText.Trim(cell) is ['"', .. var inside, '"'] ? inside : cell;

    /// <summary>The cleaned text of a cell that has been through <see cref="Strip"/>.</summary>
    public static string Unescape(string inside) =>
        CellText.Clean(inside.Replace("\"\"", "\"", StringComparison.Ordinal).Replace((char)Stray, '"'));

    /// <summary>
    /// The start of the first quoted cell from <paramref name="from"/> on, or the text's length. Masks the stray quotes before
    /// it. <paramref name="end"/> is just past the closing quote, or -1 if there is none.
    /// </summary>
    public static int FindNext(Span<byte> text, int from, char separator, out int end)
    {
        while (text[from..].IndexOf(Quote) is >= 0 and int distance)
        {
            int open = from + distance;
            if (StartsCell(text[..open], separator))
            {
                end = FindEnd(text, open);
                return open;
            }

            text[open] = Stray;
            from = open + 1;
        }

        end = text.Length;
        return text.Length;
    }

    private static bool StartsCell(ReadOnlySpan<byte> before, char separator)
    {
        if (Separators.IsSpacing(separator))
        {
            return before is [] or [.., (byte)'\n' or (byte)'\r' or (byte)'\t']
                || before.EndsWith(separator == Separators.WhiteSpace ? " "u8 : "  "u8);
        }

        before = before.TrimEnd((byte)' ');
        return before.IsEmpty || before[^1] == separator || before[^1] is (byte)'\n' or (byte)'\r';
    }

    private static int FindEnd(ReadOnlySpan<byte> text, int open)
    {
        // A doubled quote closes the cell and opens it again.
        while (text[(open + 1)..].IndexOf(Quote) is >= 0 and int distance)
        {
            open += distance + 2;
            if (open == text.Length || text[open] != Quote)
            {
                return open;
            }
        }

        return -1;
    }
}
