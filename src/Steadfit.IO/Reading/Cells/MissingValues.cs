namespace Steadfit.IO.Reading;

/// <summary>The spellings of a missing value. Cells must be trimmed.</summary>
internal sealed class MissingValues(IReadOnlyList<string> extra)
{
    private const int LongestSpelling = 12;

    /// <summary>Few and in their usual case only: among words, "None", "Na" and "-" can be meant.</summary>
    public bool AmongText(ReadOnlySpan<char> cell) =>
        cell is "" or "NA" or "N/A" or "n/a" or "#N/A" or "<NA>" or "NaN" or "nan" or "NULL" or "null" or "\\N" || IsExtra(cell);

    public bool AmongNumbers(ReadOnlySpan<char> cell)
    {
        if (AmongText(cell))
        {
            return true;
        }

        Span<char> upper = stackalloc char[LongestSpelling];
        return cell.Length <= LongestSpelling && upper[..cell.ToUpperInvariant(upper)]
            is "NA" or "N/A" or "N.A." or "NAN" or "-NAN" or "NAT" or "NULL" or "(NULL)" or "NONE" or "NIL" or "MISSING"
            or "(BLANK)" or "." or ".." or "..." or "…" or "-" or "--" or "---" or "–" or "—" or "?"
            or "#NA" or "#N/A" or "#NV" or "#N/D" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NAME?" or "#NUM!" or "#NULL!";
    }

    public bool IsExtra(ReadOnlySpan<char> cell)
    {
        for (int i = 0; i < extra.Count; i++)
        {
            if (cell.SequenceEqual(extra[i].AsSpan().Trim()))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Turns the caller's codes into NaN by value, so that -999 also stands for -999.0.</summary>
    public void ReplaceCodes(Span<double> values)
    {
        for (int i = 0; i < extra.Count; i++)
        {
            if (NumberSyntax.TryParsePlain(extra[i], '.', out double code) || NumberSyntax.TryParsePlain(extra[i], ',', out code))
            {
                values.Replace(code, double.NaN);
            }
        }
    }
}
