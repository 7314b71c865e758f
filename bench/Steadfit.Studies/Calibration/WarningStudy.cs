using Steadfit.Diagnostics;

namespace Steadfit.Studies;

/// <summary>How often the checks of the default fit warn about clean normal data.</summary>
internal static class WarningStudy
{
    private static readonly (int Rows, int Size, int Runs)[] Cells =
    [
        (16, 4, 1000), (20, 2, 1000), (40, 4, 1000), (100, 10, 600), (300, 30, 100), (200, 3, 600), (1000, 6, 300),
        (100_000, 3, 50),
    ];

    public static void Run(Simulation simulation) => Markdown.Table(
        "Clean data sets with a warning, in percent:",
        ["rows × coefficients", "runs", "any warning", "how many of each"],
        Cells.Select(cell => Row(simulation, cell.Rows, cell.Size, simulation.Runs(cell.Runs))));

    private static string[] Row(Simulation simulation, int rows, int size, int runs)
    {
        var warned = new Tally();
        List<string> codes = [];
        for (int run = 0; run < runs; run++)
        {
            RegressionFit fit = new MMEstimator().Fit(simulation.Data(rows, size), Simulation.OneThread);
            string[] found = [.. fit.Warnings.Concat(Findings.Check(fit)).Select(warning => warning.Code).Distinct()];
            warned.Add(found.Length > 0);
            codes.AddRange(found);
        }

        string counts = string.Join(", ", codes.CountBy(code => code).Select(count => $"{count.Value} `{count.Key}`"));
        return [Markdown.Size(rows, size), $"{runs:N0}", warned.ShowPercent(), counts];
    }
}
