using System.Collections.Immutable;

namespace Steadfit.IO.Writing;

/// <summary>The first columns of a CSV of rows. They have fixed names, so they never clash with the user's.</summary>
internal sealed class RowNames(CsvWriter csv, Column? labels, bool hasGroups)
{
    public void WriteHeader(IEnumerable<string> others) => WriteNames(csv.Text("row"), "group", "label").Header(others);

    /// <summary>A line for each of <paramref name="rows"/>, as <see cref="CsvWriter.Lines"/> writes them.</summary>
    public void WriteLines(ImmutableArray<int> rows, string? group, Action<CsvWriter, int> writeOthers) => csv.Lines(
        rows.Length,
        (line, position) => writeOthers(WriteNames(line.Row(rows[position]), group, labels?.GetText(rows[position])), position));

    private CsvWriter WriteNames(CsvWriter line, string? group, string? label)
    {
        if (hasGroups)
        {
            line.Text(group);
        }

        return labels is null ? line : line.Text(label);
    }
}
