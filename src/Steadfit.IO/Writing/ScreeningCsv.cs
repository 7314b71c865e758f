using Steadfit.Scatter;

namespace Steadfit.IO.Writing;

/// <summary>What a screening says of each row that it used, as CSV.</summary>
internal static class ScreeningCsv
{
    public static void Write(CsvWriter csv, IEnumerable<GroupScreening> groups, Column? labels, bool hasGroups)
    {
        var names = new RowNames(csv, labels, hasGroups);
        names.WriteHeader(["distance", "p_value", "outlier", "significant", "unusual_columns"]);
        foreach (GroupScreening group in groups)
        {
            if (group.Screening is { } screening)
            {
                names.WriteLines(screening.Rows, group.Key, (line, position) => WriteRow(line, screening, position));
            }
        }
    }

    private static void WriteRow(CsvWriter line, Screening screening, int position)
    {
        (int row, double distance) = (screening.Rows[position], screening.Distances[position]);
        line.Number(distance).Number(screening.GetPValue(row))
            .Boolean(distance > screening.Cutoff).Boolean(distance > screening.SignificanceCutoff)
            .Text(string.Join(", ", screening.Explain(row).Select(value => value.Column)));
    }
}
