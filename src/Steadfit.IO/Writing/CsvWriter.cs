using System.Globalization;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.IO.Writing;

/// <summary>
/// Streams UTF-8 CSV, a cell at a time. Numbers read back to the same bits, what is undefined or infinite is an empty
/// cell, and text can neither run as a spreadsheet's formula nor steer a terminal. Disposing leaves the stream open.
/// </summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly OutputBuffer output;
    private bool isInRow;

    public CsvWriter(Stream stream, Workers? workers = null) => output = new OutputBuffer(stream, workers ?? Workers.One);

    private CsvWriter(OutputBuffer output) => this.output = output;

    public void Header(IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            Text(name);
        }

        EndRow();
    }

    public CsvWriter Text(string? text)
    {
        string cell = SafeText.Clean(text ?? "");
        if (cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !IsPlainNumber(cell))
        {
            cell = "'" + cell;
        }

        // A spreadsheet set to split at semicolons would otherwise start a new cell at one.
        StartCell().Append(
            cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell);
        return this;
    }

    public CsvWriter Number(double? value)
    {
        StartCell();
        if (value is { } number && double.IsFinite(number))
        {
            output.AppendNumber(number);
        }

        return this;
    }

    /// <summary>Takes a source row from 0, and writes it from 1.</summary>
    public CsvWriter Row(int row)
    {
        StartCell().AppendInteger(row + 1);
        return this;
    }

    public CsvWriter Boolean(bool? value)
    {
        StartCell().Append(value is { } truth ? truth ? "true"u8 : "false"u8 : []);
        return this;
    }

    public void EndRow()
    {
        output.Append('\n');
        output.EndItem();
        isInRow = false;
    }

    /// <summary>
    /// Writes this many lines. <paramref name="writeCells"/> may be called on several threads at once, and must write to the
    /// writer that it is given.
    /// </summary>
    public void Lines(int count, Action<CsvWriter, int> writeCells) => output.AppendRows(count, (block, start, end) =>
    {
        var line = new CsvWriter(block);
        for (int index = start; index < end; index++)
        {
            writeCells(line, index);
            line.EndRow();
        }
    });

    public void Dispose() => output.Flush();

    private static bool IsPlainNumber(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value);

    private OutputBuffer StartCell()
    {
        if (isInRow)
        {
            output.Append(',');
        }

        isInRow = true;
        return output;
    }
}
