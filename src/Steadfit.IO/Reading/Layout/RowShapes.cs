namespace Steadfit.IO.Reading;

/// <summary>What a row near the top of a file looks like, measured against the rest of the sample.</summary>
internal static class RowShapes
{
    public static bool IsTitle(this RowSample sample, SampleRow row) =>
        row.IsComment(sample.Width) || row.IsRule
        || (row.KindAt(row.First) == CellKind.Word && !(row.Fits(sample.Width) && sample.IsMostlyFilled(row)));

    public static bool IsData(this RowSample sample, SampleRow row) =>
        !row.IsComment(sample.Width) && row.Cells.Length >= sample.Width && sample.IsMostlyFilled(row)
        && sample.CountAmongValues(row, CellKind.Value) >= Math.Clamp(sample.ValueColumns, 1, 2);

    /// <summary>Whether the row has words where the others have numbers, or nothing to tell by.</summary>
    public static bool IsNames(this RowSample sample, SampleRow row)
    {
        bool isAboveIndex = sample.HoldsValues(0) && row.First == 1 && row.Filled == sample.Width - 1
            && row.KindAt(1) == CellKind.Word;
        return sample.ValueColumns == 0
            || (row.Values == 0 && (row.Cells.Length != sample.Width || isAboveIndex))
            || sample.CountAmongValues(row, CellKind.Word) >= Math.Max(1, sample.CountAmongValues(row, CellKind.Value));
    }

    /// <summary>Whether a row just below the header gives units or descriptions.</summary>
    public static bool IsUnits(this RowSample sample, SampleRow row)
    {
        if (row.Values > 0 || !row.Fits(sample.Width) || row.IsComment(sample.Width) || row.IsRule)
        {
            return false;
        }

        // Dashes are "no unit" unless other rows use them for "no value". One word alone is likelier a mistyped number.
        static bool HasDash(SampleRow some) => Array.IndexOf(some.Cells, "-") >= 0;
        int words = sample.CountAmongValues(row, CellKind.Word);
        return words switch
        {
            0 => sample.ValueColumns > 0 && HasDash(row) && Array.TrueForAll(row.Cells, cell => cell is "" or "-")
                && sample.Body.FindAll(HasDash).Count == 1,
            1 => Array.Exists(row.Cells, IsUnit),
            _ => !Array.Exists(row.Cells, cell => cell is [>= '0' and <= '9', ..] and not ['1', '/', ..]),
        };
    }

    /// <summary>
    /// Of two rows of words, whether the lower has the names. Units are known by sight, and descriptions are long.
    /// </summary>
    public static bool HasNamesRatherThan(this SampleRow lower, SampleRow upper) =>
        lower.HasGapTo(upper)
        || (lower.Values == 0 && !Array.Exists(lower.Cells, IsUnit)
            && 2 * string.Concat(lower.Cells).Length <= string.Concat(upper.Cells).Length
            && Array.Exists(upper.Cells, cell => cell is [>= 'A' and <= 'Z', >= 'a' and <= 'z', ..]));

    /// <summary>Headers of rising years, and the 0, 1, 2 of pandas.</summary>
    public static bool CountsUp(this SampleRow row)
    {
        int count = 0;
        double previous = -1;
        bool isYears = true;
        bool isFromZero = true;
        foreach (string cell in row.Cells)
        {
            if (NumberSyntax.TryParsePlain(cell, '.', out double number))
            {
                bool isWhole = cell.All(char.IsAsciiDigit);
                isYears &= isWhole && ColumnNames.IsYear(number) && number > previous;
                isFromZero &= isWhole && number == count;
                (previous, count) = (number, count + 1);
            }
        }

        return count >= 2 && (isYears || (isFromZero && (count > 2 || row.First == 1)));
    }

    /// <summary>
    /// Whether the first column is what R's write.table puts there: different words, or different whole numbers.
    /// </summary>
    public static bool HasRowNames(this RowSample sample)
    {
        var seen = new HashSet<string>();
        List<SampleRow> data = sample.Body.FindAll(row => row.Values > 0);
        return data.Count > 1 && sample.FindExtent(firstLine: 0) == sample.Width
            && data.TrueForAll(row => seen.Add(row[0]) && (row.KindAt(0) == CellKind.Word || row[0].All(char.IsAsciiDigit)));
    }

    private static bool IsUnit(string cell) =>
        cell is ['(', .., ')'] or ['[', .., ']'] or ['°', ..] or [.., '²' or '³']
            or "%" or "kg" or "g" or "mg" or "km" or "m" or "cm" or "mm" or "s" or "ms" or "min" or "h" or "ml" or "K" or "Pa"
            or "m/s" or "km/h" or "mg/L" or "ppm" or "lb" or "ft" or "in" or "years" or "days" or "USD" or "EUR"
        || NumberSyntax.IsCurrency(cell);
}
