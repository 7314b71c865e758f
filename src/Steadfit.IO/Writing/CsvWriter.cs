using System.Globalization;
using System.Text;
using Steadfit.Text;

namespace Steadfit.IO.Writing;

/// <summary>
/// Streams UTF-8 CSV, a cell at a time. Numbers read back to the same bits, what is undefined or infinite is an empty
/// cell, and text can neither run as a spreadsheet's formula nor steer a terminal. Disposing leaves the stream open.
/// </summary>
internal sealed class CsvWriter(Stream stream, CancellationToken cancellation = default) : IDisposable
{
    private readonly StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
    private readonly char[] digits = new char[32];
    private bool isInRow;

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
        return Cell(cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell);
    }

    public CsvWriter Number(double? value) =>
        Cell(value is { } number && double.IsFinite(number)
            && (number + 0.0).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture)
            ? digits.AsSpan(0, length)
            : []);

    /// <summary>Takes a source row from 0, and writes it from 1.</summary>
    public CsvWriter Row(int row)
    {
        (row + 1).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        return Cell(digits.AsSpan(0, length));
    }

    public CsvWriter Boolean(bool? value) => Cell(value is { } truth ? truth ? "true" : "false" : "");

    public void EndRow()
    {
        cancellation.ThrowIfCancellationRequested();
        writer.Write('\n');
        isInRow = false;
    }

    public void Dispose() => writer.Dispose();

    private static bool IsPlainNumber(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value);

    private CsvWriter Cell(ReadOnlySpan<char> cell)
    {
        if (isInRow)
        {
            writer.Write(',');
        }

        writer.Write(cell);
        isInRow = true;
        return this;
    }
}
