namespace Steadfit.IO.Reading;

/// <summary>The first rows of a file that are not blank, and the shape that most of them share.</summary>
internal sealed class RowSample
{
    public const int MostRows = 400;

    private readonly bool[] holdsValues;

    public RowSample(List<SampleRow> rows)
    {
        Rows = rows;
        Width = CommonestWidth(rows);
        Body = rows.FindAll(row => row.Fits(Width) && !row.IsComment(Width));
        holdsValues = new bool[Width];
        for (int j = 0; j < Width; j++)
        {
            // The first row is likely a header, and would outvote the only row of a short table.
            int values = 0;
            int words = 0;
            for (int i = 0; i < Body.Count; i++)
            {
                values += Body[i].KindAt(j) == CellKind.Value ? 1 : 0;
                words += Body[i].KindAt(j) == CellKind.Word && i > 0 ? 1 : 0;
            }

            holdsValues[j] = values > 0 && values >= words;
            ValueColumns += holdsValues[j] ? 1 : 0;
            UsedColumns += values + words > Body.Count / 4 ? 1 : 0;
        }
    }

    public List<SampleRow> Rows { get; }

    /// <summary>The number of cells in a row of the table.</summary>
    public int Width { get; }

    /// <summary>The rows of that width, among which may be titles and the header.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>The number of columns that hold mostly numbers or dates.</summary>
    public int ValueColumns { get; }

    /// <summary>The number of columns that are not nearly empty.</summary>
    public int UsedColumns { get; }

    public bool HoldsValues(int column) => column < Width && holdsValues[column];

    /// <summary>How many of a row's cells in the columns of numbers and dates are of this kind.</summary>
    public int CountAmongValues(SampleRow row, CellKind kind)
    {
        int count = 0;
        for (int j = 0; j < Math.Min(Width, row.Cells.Length); j++)
        {
            count += holdsValues[j] && row.KindAt(j) == kind ? 1 : 0;
        }

        return count;
    }

    /// <summary>Whether the row fills more than half as many cells as the table has columns in use.</summary>
    public bool IsMostlyFilled(SampleRow row) => 2 * row.Filled > UsedColumns;

    /// <summary>The number of columns up to the last that has anything in it, from a line on.</summary>
    public int FindExtent(int firstLine)
    {
        int extent = 0;
        foreach (SampleRow row in Body)
        {
            extent = row.Line >= firstLine ? Math.Max(extent, row.Extent) : extent;
        }

        return extent;
    }

    /// <summary>The decimal mark on which the columns of numbers agree, if any.</summary>
    public char? FindDecimalMark(int firstLine)
    {
        var evidence = new NumberEvidence();
        foreach (SampleRow row in Body)
        {
            for (int j = 0; j < Width && row.Line >= firstLine; j++)
            {
                if (holdsValues[j] && row.KindAt(j) == CellKind.Value)
                {
                    evidence.Add(row[j], rows: 1);
                }
            }
        }

        return evidence.Mark;
    }

    // Rows with numbers weigh more, so that a long preamble does not outvote a short table.
    private static int CommonestWidth(List<SampleRow> rows)
    {
        int widest = 1;
        rows.ForEach(row => widest = Math.Max(widest, row.Cells.Length));
        ReadLimits.CheckShape(rows: 0, widest);
        var weights = new int[widest + 1];
        int best = 1;
        foreach (SampleRow row in rows)
        {
            int width = row.Cells.Length;
            weights[width] += row.StartsWithHash && row.Values == 0 ? 0 : 1 + Math.Min(row.Values, 2);
            best = weights[width] > weights[best] ? width : best;
        }

        return best;
    }
}
