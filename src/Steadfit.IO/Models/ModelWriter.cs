using System.Text.Encodings.Web;
using System.Text.Json;

namespace Steadfit.IO;

/// <summary>Writes the current version of the format that docs/model-file.md describes.</summary>
internal static class ModelWriter
{
    public static void Write(RegressionModel model, Stream stream)
    {
        // The strict encoder is for JSON inside HTML, and would make + and every accented letter unreadable.
        var options =
            new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            json.WriteString("format", ModelFile.FormatName);
            json.WriteNumber("version", ModelFile.Version);
            json.WriteString("method", model.Method);
            WriteLayout(json, model.Layout);
            json.WriteBoolean("weighted", model.IsWeighted);
            json.WriteString("weight_column", model.WeightColumn);
            WriteNumber(json, "scale", model.Scale);
            WriteNumber(json, "cutoff", model.Cutoff);
            json.WriteNumber("degrees_of_freedom", model.DegreesOfFreedom);
            WriteCoefficients(json, model);
            WriteMatrix(json, "covariance", model.HasStandardErrors ? Rows(model.GetCovariance()) : null);
            WriteCenteredForm(json, model.Estimate);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static void WriteLayout(Utf8JsonWriter json, DesignLayout layout)
    {
        Formula formula = layout.Formula;
        json.WriteString("formula", formula.Text);
        json.WriteString("response", formula.Response.Text);
        json.WriteBoolean("intercept", formula.HasIntercept);
        WriteTexts(json, "terms", formula.TermTexts);
        json.WriteStartObject("factor_levels");
        for (int v = 0; v < formula.Variables.Length; v++)
        {
            if (layout.Levels[v] is { } levels)
            {
                WriteTexts(json, formula.Variables[v].Text, levels);
            }
        }

        json.WriteEndObject();
        WriteTexts(json, "date_columns", layout.DateColumns);
    }

    private static void WriteCoefficients(Utf8JsonWriter json, RegressionModel model)
    {
        json.WriteStartArray("coefficients");
        for (int j = 0; j < model.Coefficients.Length; j++)
        {
            json.WriteStartObject();
            json.WriteString("term", model.Coefficients[j].Term);
            WriteNumber(json, "estimate", model.Coefficients[j].Estimate ?? double.NaN);
            WriteNumber(json, "std_error", model.Coefficients[j].StandardError ?? double.NaN);
            json.WriteBoolean("aliased", model.Estimate.IsAliased[j]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCenteredForm(Utf8JsonWriter json, LinearEstimate estimate)
    {
        json.WriteStartObject("centered");
        WriteNumber(json, "response_center", estimate.ResponseCenter);
        json.WritePropertyName("centers");
        json.WriteRawValue(OneLine(estimate.Centers));
        json.WritePropertyName("coefficients");
        json.WriteRawValue(OneLine(estimate.Centered));
        WriteMatrix(json, "covariance_root", estimate.CovarianceRoot);
        json.WriteEndObject();
    }

    private static void WriteTexts(Utf8JsonWriter json, string key, string[] texts)
    {
        json.WriteStartArray(key);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private static void WriteNumber(Utf8JsonWriter json, string key, double value)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(Number(value));
    }

    /// <summary>A row to a line, where the writer would give each number its own.</summary>
    private static void WriteMatrix(Utf8JsonWriter json, string key, double[][]? rows)
    {
        string newLine = "\n" + new string(' ', json.Options.IndentSize * json.CurrentDepth);
        json.WritePropertyName(key);
        json.WriteRawValue(
            rows is null ? "null" : $"[{string.Join(',', rows.Select(row => $"{newLine}  {OneLine(row)}"))}{newLine}]",
            skipInputValidation: true);
    }

    private static string OneLine(double[] values) => $"[{string.Join(", ", Array.ConvertAll(values, Number))}]";

    private static string Number(double value) => double.IsFinite(value) ? NumberColumn.Format(value) : "null";

    private static double[][] Rows(double?[,] square)
    {
        var rows = new double[square.GetLength(0)][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[rows.Length];
            for (int j = 0; j < rows.Length; j++)
            {
                rows[i][j] = square[i, j] ?? double.NaN;
            }
        }

        return rows;
    }
}
