using MathNet.Numerics.Distributions;

namespace Steadfit.Studies;

/// <summary>
/// Olive and Hawkins (2003), Table 1: LTS at three coverages against RLTS, with six error laws and two algorithms.
/// </summary>
internal static class AdaptiveCoverageStudy
{
    private const int Rows = 100, Size = 6;

    private static readonly string[] Methods = ["ALTS(.5)", "ALTS(.75)", "ALTS(.9)", "RLTS(6)"];
    private static readonly int[] Coverages = [53, 75, 90, 99, 100];

    // The paper does not give the Laplace law's scale; 2 reproduces its figures.
    private static readonly Law[] Laws =
    [
        new("normal", 50, each => each.NextNormal(),
            new([0.0648, 0.0350, 0.0187, 0.0113], "0, 0, 6, 18, 76"), new([0.1391, 0.1163, 0.1051, 0.0975], "0, 0, 1, 6, 93")),
        new("Laplace", 50, each => Laplace.Sample(each.Random, 0, 2),
            new([0.1771, 0.0994, 0.0775, 0.0756], "0, 0, 62, 23, 15"), new([0.9268, 0.8051, 0.7694, 0.7522], "0, 0, 20, 28, 52")),
        new("uniform", 50, each => ContinuousUniform.Sample(each.Random, -1, 1),
            new([0.0417, 0.0264, 0.0129, 0.0039], "0, 0, 2, 6, 93"), new([0.0542, 0.0439, 0.0356, 0.0317], "0, 0, 0, 1, 98")),
        new("scale", 50, Contaminated(0, 10),
            new([0.0560, 0.0622, 0.2253, 0.0626], "2, 96, 2, 0, 0"), new([4.4050, 3.9540, 3.9584, 3.9439], "0, 14, 40, 18, 28")),
        new("shift 5.5", 300, Contaminated(5.5, 1),
            new([0.0342, 0.7852, 0.8445, 0.8417], "0, 4, 19, 9, 68"), new([1.8912, 1.6932, 1.6113, 1.5966], "0, 0, 1, 3, 96")),
        new("shift 12", 300, Contaminated(12, 1),
            new([0.0355, 3.5371, 3.9997, 0.0405], "85, 3, 2, 0, 9"), new([8.3330, 7.4945, 7.3078, 7.1701], "4, 0, 1, 2, 92")),
    ];

    public static void Run(Simulation simulation)
    {
        Result[] results =
        [
            .. Laws.Select(
                law => Simulate(simulation, law, "conc", new() { Search = SearchMethod.Concentration, Starts = law.Starts })),
            .. Laws.Select(law => Simulate(simulation, law, "elem", new() { Search = SearchMethod.Elemental, Starts = 3000 })),
        ];
        Markdown.Table(
            $"Mean of ‖b - β‖²/p, {simulation.Runs(1000):N0} runs: ours (printed).",
            ["errors, algorithm", .. Methods],
            results.Select(
                row => row.Errors.Select((tally, k) => $"{tally.ShowMean(4)} ({row.Printed.Means[k]:F4})").Prepend(row.Name)));
        Markdown.Table(
            "Its median, and the percent of runs in which RLTS covered .5, .75, .9, .99 and all of the rows:",
            ["errors, algorithm", .. Methods, "coverage, ours", "printed"],
            results.Select(
                row => (string[])[row.Name, .. row.Errors.Select(tally => tally.ShowMedian(4)), row.Shares, row.Printed.Shares]));
    }

    private static Func<Simulation, double> Contaminated(double shift, double deviation) =>
        simulation => simulation.Random.NextDouble() < 0.4
            ? shift + (deviation * simulation.NextNormal())
            : simulation.NextNormal();

    private static Result Simulate(Simulation simulation, Law law, string algorithm, LeastTrimmedSquares search)
    {
        Tally[] errors = [.. Methods.Select(_ => new Tally())];
        List<int> chosen = [];
        for (int run = 0; run < simulation.Runs(1000); run++)
        {
            RegressionData data = simulation.Data(Rows, Size, () => law.Draw(simulation));
            RegressionFit adaptive = new AdaptiveCoverage { Trimmed = search }.Fit(data, Simulation.OneThread);
            RegressionFit[] fits = [adaptive.Details.Initial!, At(75), At(90), adaptive];
            chosen.Add(adaptive.Coverage!.Value);
            for (int k = 0; k < fits.Length; k++)
            {
                errors[k].Add(Simulation.Errors(fits[k]).Average(error => error * error));
            }

            RegressionFit At(int rows) => adaptive.Coverage == rows
                ? adaptive
                : (search with { Coverage = Coverage.Count(rows) }).Fit(data, Simulation.OneThread);
        }

        string shares =
            string.Join(", ", Coverages.Select(rows => $"{100.0 * chosen.Count(each => each == rows) / chosen.Count:F0}"));
        PrintedRow printed = search.Search == SearchMethod.Elemental ? law.Elemental : law.Concentration;
        return new Result($"{law.Name}, {algorithm}", errors, shares, printed);
    }

    private sealed record PrintedRow(double[] Means, string Shares);

    private sealed record Law(
        string Name, int Starts, Func<Simulation, double> Draw, PrintedRow Concentration, PrintedRow Elemental);

    private sealed record Result(string Name, Tally[] Errors, string Shares, PrintedRow Printed);
}
