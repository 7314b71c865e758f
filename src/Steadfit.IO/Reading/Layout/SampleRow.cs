namespace Steadfit.IO.Reading;

internal enum CellKind
{
    Empty,

    /// <summary>NA, Inf and the like: at home among numbers, but also a possible name.</summary>
    Placeholder,

    /// <summary>A number or a date.</summary>
    Value,
    Word,
}

/// <summary>A row from the top or the bottom of a file, with cleaned cells, for finding where the table lies.</summary>
internal sealed class SampleRow
{
    private readonly CellKind[] kinds;

    public SampleRow(int line, string[] cells, MissingValues missing)
    {
        Line = LastLine = line;
        Cells = cells;
        kinds = new CellKind[cells.Length];
        for (int j = 0; j < cells.Length; j++)
        {
            kinds[j] = Classify(cells[j], missing);
            Values += kinds[j] == CellKind.Value ? 1 : 0;
            if (kinds[j] != CellKind.Empty)
            {
                First = Filled++ == 0 ? j : First;
                Extent = j + 1;
            }
        }
    }

    /// <summary>The line of a text file, or the row of a sheet, counted from 1.</summary>
    public int Line { get; }

    /// <summary>Later than <see cref="Line"/> if a quoted cell holds a line break.</summary>
    public int LastLine { get; init; }

    public string[] Cells { get; }

    public int Filled { get; }

    public int Values { get; }

    /// <summary>The index of the first cell that is not empty.</summary>
    public int First { get; }

    /// <summary>The number of cells without the empty ones at the end.</summary>
    public int Extent { get; }

    /// <summary>Whether the line starts with a # that is not in quotes.</summary>
    public bool StartsWithHash { get; init; }

    /// <summary>Whether the row only draws a line, as under the header of a Markdown table or a database's output.</summary>
    public bool IsRule =>
        Array.TrueForAll(Cells, cell => cell.AsSpan().Trim("-=:+ ").IsEmpty) && Array.Exists(Cells, cell => cell.Length >= 3);

    public string Excerpt => Phrase.Quote(string.Join(' ', Cells.Where(cell => cell.Length > 0)));

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public CellKind KindAt(int column) => column < kinds.Length ? kinds[column] : CellKind.Empty;

    /// <summary>Whether the row has this many cells, not counting empty ones beyond them.</summary>
    public bool Fits(int width) => Extent <= width && width <= Cells.Length;

    public bool HasGapTo(SampleRow above) => Line > above.LastLine + 1;

    public bool IsComment(int width) => StartsWithHash && Comments.IsComment(Cells[0], Fits(width));

    private static CellKind Classify(string cell, MissingValues missing)
    {
        if (cell.Length == 0)
        {
            return CellKind.Empty;
        }

        if (NumberSyntax.TryParse(cell, '.', out double value, out ReadOnlySpan<char> unit)
            || NumberSyntax.TryParse(cell, ',', out value, out unit))
        {
            return NumberSyntax.IsWord(unit) ? CellKind.Word : double.IsFinite(value) ? CellKind.Value : CellKind.Placeholder;
        }

        return missing.AmongNumbers(cell) ? CellKind.Placeholder
            : DateSyntax.TryParse(cell, out _) ? CellKind.Value
            : CellKind.Word;
    }
}
