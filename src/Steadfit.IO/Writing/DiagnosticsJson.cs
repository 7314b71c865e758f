using System.Collections.Immutable;
using Steadfit.Diagnostics;

namespace Steadfit.IO.Writing;

/// <summary>
/// Diagnostics as the members of a JSON object. The keys are documented in docs/output.md, and never change.
/// </summary>
internal static class DiagnosticsJson
{
    /// <summary>The rows come last, so that the head of a huge output already holds the rest.</summary>
    public static void Write(JsonLine json, RowDiagnostics diagnostics, SummaryOptions options)
    {
        (ClassicalDiagnostics classical, RobustDiagnostics robust) = (diagnostics.Classical, diagnostics.Robust);
        json.Text("method", robust.Fit.Method);
        FitJson.WriteData(json, classical.Data);
        json.Texts("dfbetas_terms", classical.Dfbetas.Select(column => column.Term))
            .Texts("prsrr_terms", robust.Prsrr.Select(column => column.Term));
        FitJson.WriteWarnings(json, [.. FitWarning.InOrder([], options.Findings), .. diagnostics.Notes], options.Commands);
        json.Object("cutoffs", () =>
        {
            foreach (DiagnosticColumn column in diagnostics.Columns.Add(classical.Dfbetas[0]))
            {
                WriteCutoff(json, column.Name, column.Cutoff);
            }
        });
        json.Object("flagged", () =>
        {
            json.Workers.For(diagnostics.Columns.Length, (j, worker) => _ = diagnostics.Columns[j].Flagged);
            foreach (DiagnosticColumn column in diagnostics.Columns)
            {
                json.Rows(column.Name, column.Flagged);
            }

            json.Rows("dfbetas", classical.FlaggedByAnyDfbetas(json.Workers));
        });

        DiagnosticColumn[] columns = [.. classical.Columns, .. robust.Columns];
        string[] classes = ClassNames();
        json.Objects("rows", classical.Data.RowCount, (row, position) =>
        {
            WriteRow(row, classical.Data.Rows[position], options.Labels);
            foreach (DiagnosticColumn column in columns)
            {
                row.Number(column.Name, column.At(position));
            }

            Span<double> terms = stackalloc double[classical.Dfbetas.Length];
            row.Numbers("dfbetas", ValuesAt(classical.Dfbetas, position, terms))
                .Numbers("prsrr", ValuesAt(robust.Prsrr, position, terms))
                .Text("class", classes[(int)robust.Classes[position]]);
        });
    }

    public static void Write(JsonLine json, JointInfluence set, Column? labels)
    {
        FitJson.WriteData(json, set.Data);
        WriteSubsets(json, set.Data, [set], labels);
        FitJson.WriteWarnings(json, set.Notes);
    }

    public static void Write(JsonLine json, KClusteringResult result, Column? labels)
    {
        FitJson.WriteData(json, result.Data);
        json.Integer("rows_searched", result.RowsSearched).Integer("max_size", result.MaxSize);
        WriteSubsets(json, result.Data, result.Subsets, labels);
        FitJson.WriteWarnings(json, result.Notes);
    }

    public static void Write(JsonLine json, ForwardSearchResult result, Column? labels)
    {
        FitJson.WriteData(json, result.Data);
        json.Texts("terms", result.Data.CoefficientNames).Number("scale", result.Scale).Rows("outliers", result.Outliers);
        json.Objects("outlier_details", result.Outliers, row =>
        {
            int position = result.Data.Rows.BinarySearch(row);
            WriteRow(json, row, labels);
            json.Integer("steps_beyond_2", result.StepsBeyondTwo[position])
                .Integer("steps_beyond_3", result.StepsBeyondThree[position]);
        });
        FitJson.WriteWarnings(json, result.Notes);
        json.Objects("steps", result.Steps, step => json
            .Integer("size", step.SubsetSize)
            .Numbers("estimates", step.Coefficients)
            .Rows("beyond_2", step.GetRowsBeyondTwo())
            .Rows("beyond_3", step.GetRowsBeyondThree()));
    }

    /// <summary>Indexed by <see cref="RowClass"/>.</summary>
    public static string[] ClassNames() => [.. Enum.GetValues<RowClass>().Select(kind => FitJson.SnakeCase(kind))];

    private static void WriteSubsets(
        JsonLine json, RegressionData data, ImmutableArray<JointInfluence> subsets, Column? labels) => json
        .Texts("terms", data.CoefficientNames)
        .Objects("subsets", subsets, set =>
        {
            json.Rows("rows", set.Rows);
            if (labels is not null)
            {
                json.Texts("labels", set.Rows.Select(labels.GetText));
            }

            List<InfluenceMeasure> measures = [.. set.Measures];
            measures.ForEach(measure => json.Number(measure.Name, measure.Value));
            json.Object("cutoffs", () => measures.ForEach(measure => WriteCutoff(json, measure.Name, measure.Cutoff)))
                .Texts("flagged", measures.Where(measure => measure.IsFlagged).Select(measure => measure.Name))
                .Numbers("estimates_with", set.CoefficientsWith)
                .Numbers("estimates_without", set.CoefficientsWithout)
                .Number("scale_with", set.ScaleWith)
                .Number("scale_without", set.ScaleWithout);
        });

    private static void WriteCutoff(JsonLine json, string name, Cutoff cutoff) =>
        json.Object(name, () => json.Number("lower", cutoff.Lower).Number("upper", cutoff.Upper));

    private static void WriteRow(JsonLine json, int row, Column? labels)
    {
        json.Row("row", row);
        if (labels is not null)
        {
            json.Text("label", labels.GetText(row));
        }
    }

    private static Span<double> ValuesAt(ImmutableArray<DiagnosticColumn> columns, int position, Span<double> values)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            values[j] = columns[j].At(position);
        }

        return values[..columns.Length];
    }
}
