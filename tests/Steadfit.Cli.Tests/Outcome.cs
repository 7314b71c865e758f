using System.Text;
using System.Text.Json;

namespace Steadfit.Cli.Tests;

/// <summary>What one in-process run of the tool gave.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output of a run that must have succeeded.</summary>
    public string Text => ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit code {ExitCode}: {Error}");

    public string[] Lines => Text.TrimEnd('\n').Split('\n');

    public JsonElement Json => JsonElement.Parse(Text);

    public static Outcome Of(params string[] args) => WithInput("", args);

    public static Outcome WithInput(string input, params string[] args) => Of(args, input, 100, CancellationToken.None);

    public static Outcome Of(string[] args, string input, int width, CancellationToken cancellation)
    {
        using MemoryStream source = new(Encoding.UTF8.GetBytes(input)), output = new(), error = new();
        int code = Tool.Run(args, new Terminal(source, output, error) { Width = width }, cancellation);
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Exit code 2, no result, and one line that has these words.</summary>
    public void IsRefusal(string words)
    {
        Assert.Equal((2, ""), (ExitCode, Output));
        Assert.Contains(words, Assert.Single(Error.TrimEnd('\n').Split('\n')), StringComparison.Ordinal);
    }
}

internal static class JsonReading
{
    public static int[] Rows(this JsonElement json, string key) =>
        [.. json.GetProperty(key).EnumerateArray().Select(row => row.GetInt32())];

    public static double[] Estimates(this JsonElement fit) =>
        [.. fit.GetProperty("coefficients").EnumerateArray().Select(each => each.GetProperty("estimate").GetDouble())];

    public static string? Text(this JsonElement json, string key) => json.GetProperty(key).GetString();
}
