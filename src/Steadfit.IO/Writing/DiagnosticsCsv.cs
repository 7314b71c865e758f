using Steadfit.Diagnostics;

namespace Steadfit.IO.Writing;

/// <summary>Diagnostics as CSV. Each line starts with a row's number, and its label if there are labels.</summary>
internal sealed class DiagnosticsCsv(CsvWriter csv, Column? labels)
{
    public void Write(RowDiagnostics diagnostics)
    {
        (ClassicalDiagnostics classical, RobustDiagnostics robust) = (diagnostics.Classical, diagnostics.Robust);
        DiagnosticColumn[] columns = [.. classical.Columns, .. robust.Columns, .. classical.Dfbetas, .. robust.Prsrr];
        string[] classes = DiagnosticsJson.ClassNames();
        WriteHeader(["class", "flagged", .. columns.Select(Key)]);
        csv.Lines(classical.Data.RowCount, (line, position) =>
        {
            StartLine(line, classical.Data.Rows[position])
                .Text(classes[(int)robust.Classes[position]]).Text(FlagsAt(diagnostics, position));
            foreach (DiagnosticColumn column in columns)
            {
                line.Number(column.At(position));
            }
        });
    }

    /// <summary>A line for each row of each set, the sets numbered from 1.</summary>
    public void Write(IReadOnlyList<JointInfluence> subsets)
    {
        WriteHeader(["subset", "size", "cook", "andrews_pregibon", "welsch_q2", "dffits", "covratio"]);
        for (int k = 0; k < subsets.Count; k++)
        {
            foreach (int row in subsets[k].Rows)
            {
                StartLine(csv, row).Number(k + 1).Number(subsets[k].Rows.Length);
                foreach (InfluenceMeasure measure in subsets[k].Measures)
                {
                    csv.Number(measure.Value);
                }

                csv.EndRow();
            }
        }
    }

    public void Write(ForwardSearchResult result)
    {
        WriteHeader(["steps_beyond_2", "steps_beyond_3", "outlier"]);
        for (int position = 0; position < result.Data.RowCount; position++)
        {
            StartLine(csv, result.Data.Rows[position])
                .Number(result.StepsBeyondTwo[position])
                .Number(result.StepsBeyondThree[position])
                .Boolean(result.IsOutlierAt(position))
                .EndRow();
        }
    }

    private static string FlagsAt(RowDiagnostics diagnostics, int position)
    {
        string flags = "";
        foreach (DiagnosticColumn column in diagnostics.Columns)
        {
            flags = column.IsFlaggedAt(position) ? $"{flags}{column.Name} " : flags;
        }

        return diagnostics.Classical.IsFlaggedByDfbetasAt(position) ? flags + "dfbetas" : flags.TrimEnd();
    }

    private static string Key(DiagnosticColumn column) => column.Term is null ? column.Name : $"{column.Name}_{column.Term}";

    private void WriteHeader(string[] names) => csv.Header(labels is null ? ["row", .. names] : ["row", "label", .. names]);

    private CsvWriter StartLine(CsvWriter line, int row) =>
        labels is null ? line.Row(row) : line.Row(row).Text(labels.GetText(row));
}
