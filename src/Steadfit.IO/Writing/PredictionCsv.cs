namespace Steadfit.IO.Writing;

/// <summary>
/// Predictions as CSV: a line for each row of the table, with empty cells where a value that it needs is missing.
/// </summary>
internal static class PredictionCsv
{
    public static void Write(CsvWriter csv, PredictionList predictions, Column? labels, bool hasInterval)
    {
        csv.Header([
            "row",
            .. When(labels is not null, "label"),
            "fitted",
            .. When(hasInterval, "lower", "upper"),
            .. When(predictions.HasResponse, "residual", "std_residual", "outlier")]);
        csv.Lines(predictions.Count, (line, row) =>
        {
            Prediction prediction = predictions[row];
            line.Row(row);
            if (labels is not null)
            {
                line.Text(labels.GetText(row));
            }

            line.Number(prediction.Fitted);
            if (hasInterval)
            {
                line.Number(prediction.Lower).Number(prediction.Upper);
            }

            if (predictions.HasResponse)
            {
                line.Number(prediction.Residual).Number(prediction.StandardizedResidual).Boolean(prediction.IsOutlier);
            }
        });
    }

    private static string[] When(bool isWanted, params string[] names) => isWanted ? names : [];
}
