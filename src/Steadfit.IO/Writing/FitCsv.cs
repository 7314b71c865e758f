namespace Steadfit.IO.Writing;

/// <summary>What a fit says of each row that it used, as CSV.</summary>
internal sealed class FitCsv
{
    private readonly RowNames names;
    private readonly bool hasScales, hasQuantiles;

    /// <summary>Writes the header.</summary>
    public FitCsv(CsvWriter csv, Column? labels, bool hasScales, bool hasGroups = false, bool hasQuantiles = false)
    {
        (names, this.hasScales, this.hasQuantiles) = (new RowNames(csv, labels, hasGroups), hasScales, hasQuantiles);
        string[] header = ["fitted", "residual", "std_residual", "weight", "outlier", "significant"];
        header = hasQuantiles ? ["quantile", .. header] : header;
        names.WriteHeader(hasScales ? [.. header, "scale"] : header);
    }

    public void Write(RegressionFit fit, string? group = null)
    {
        IReadOnlyList<FittedRow> rows = fit.Rows;
        names.WriteLines(fit.Data.Rows, group, (line, position) =>
        {
            FittedRow row = rows[position];
            (hasQuantiles ? line.Number(fit.Details.Quantile) : line)
                .Number(row.Fitted).Number(row.Residual).Number(row.StandardizedResidual).Number(row.Weight)
                .Boolean(row.IsOutlier).Boolean(row.IsSignificantOutlier);
            if (hasScales)
            {
                line.Number(row.Scale);
            }
        });
    }
}
