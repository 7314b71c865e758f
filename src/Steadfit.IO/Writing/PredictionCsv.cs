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
        for (int row = 0; row < predictions.Count; row++)
        {
            Prediction prediction = predictions[row];
            csv.Row(row);
            if (labels is not null)
            {
                csv.Text(labels.GetText(row));
            }

            csv.Number(prediction.Fitted);
            if (hasInterval)
            {
                csv.Number(prediction.Lower).Number(prediction.Upper);
            }

            if (predictions.HasResponse)
            {
                csv.Number(prediction.Residual).Number(prediction.StandardizedResidual).Boolean(prediction.IsOutlier);
            }

            csv.EndRow();
        }
    }

    private static string[] When(bool isWanted, params string[] names) => isWanted ? names : [];
}
