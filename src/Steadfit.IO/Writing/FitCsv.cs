namespace Steadfit.IO.Writing;

/// <summary>What a fit says of each row that it used, as CSV.</summary>
internal sealed class FitCsv
{
    private readonly CsvWriter csv;
    private readonly Column? labels;
    private readonly bool hasGroups;

    /// <summary>Writes the header. The added columns have fixed names, so they never clash with the user's.</summary>
    public FitCsv(CsvWriter csv, Column? labels, bool hasGroups = false)
    {
        (this.csv, this.labels, this.hasGroups) = (csv, labels, hasGroups);
        csv.Text("row");
        WriteNames("group", "label");
        csv.Header(["fitted", "residual", "std_residual", "weight", "outlier", "significant"]);
    }

    public void Write(RegressionFit fit, string? group = null)
    {
        foreach (FittedRow row in fit.Rows)
        {
            csv.Row(row.Row);
            WriteNames(group, labels?.GetText(row.Row));
            csv.Number(row.Fitted).Number(row.Residual).Number(row.StandardizedResidual).Number(row.Weight)
                .Boolean(row.IsOutlier).Boolean(row.IsSignificantOutlier).EndRow();
        }
    }

    private void WriteNames(string? group, string? label)
    {
        if (hasGroups)
        {
            csv.Text(group);
        }

        if (labels is not null)
        {
            csv.Text(label);
        }
    }
}
