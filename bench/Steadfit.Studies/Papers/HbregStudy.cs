namespace Steadfit.Studies;

/// <summary>Olive and Hawkins (2011), Table 1, and their rule for the n at which hbreg behaves like least squares.</summary>
internal static class HbregStudy
{
    private const int Size = 5;

    // The paper's resistant attractor was R's ltsreg, an elemental search.
    private static readonly LeastTrimmedSquares Elemental = new() { Search = SearchMethod.Elemental, Starts = 2500 };

    private static readonly (string Name, Estimator Estimator)[] Methods =
    [
        ("HB", new Hbreg { Resistant = Elemental }), ("OLS", new LeastSquares()), ("ALTS", Elemental), ("BB", new BBEstimator()),
        ("hbreg, our defaults", new Hbreg()),
    ];

    // The printed intercept's mean and SD, then the averages of the four slopes' means and SDs.
    private static readonly Dictionary<(int Rows, string Method), double[]> Printed = new()
    {
        [(25, "HB")] = [0.992, 0.482, 0.993, 0.518],
        [(25, "OLS")] = [1.011, 0.231, 0.989, 0.225],
        [(25, "ALTS")] = [1.003, 0.503, 1.018, 0.531],
        [(25, "BB")] = [1.028, 0.496, 0.535, 0.394],
        [(400, "HB")] = [1.002, 0.053, 1.004, 0.050],
        [(400, "OLS")] = [1.002, 0.053, 1.004, 0.050],
        [(400, "ALTS")] = [1.008, 0.166, 1.004, 0.161],
        [(400, "BB")] = [1.018, 0.127, 0.875, 0.119],
    };

    public static void Run(Simulation simulation)
    {
        Markdown.Table(
            $"Table 1, {simulation.Runs(1000):N0} runs: ours (printed).",
            ["method", "n", "intercept, mean", "intercept, SD", "slopes, mean", "slopes, SD"],
            [.. TableRows(simulation, 25), .. TableRows(simulation, 400)]);
        Markdown.Table(
            "Runs in which hbreg is least squares, in percent, at the paper's n:",
            ["n × p", "runs", "elemental attractor", "our defaults"],
            ((int[])[2, 4, 6, 7, 14, 15, 40]).Select(size => RuleRow(simulation, size)));
    }

    private static IEnumerable<string[]> TableRows(Simulation simulation, int rows)
    {
        RegressionData[] sets = [.. Enumerable.Range(0, simulation.Runs(1000)).Select(_ => simulation.Data(rows, Size))];
        foreach ((string name, Estimator estimator) in Methods)
        {
            Tally intercepts = new(), slopes = new();
            foreach (double[] errors in sets.Select(data => Simulation.Errors(estimator.Fit(data, Simulation.OneThread))))
            {
                intercepts.Add(1 + errors[0]);
                Array.ForEach(errors[1..], error => slopes.Add(1 + error));
            }

            string[] ours = [intercepts.ShowMean(3), ShowDeviation(intercepts), slopes.ShowMean(3), ShowDeviation(slopes)];
            double[]? printed = Printed.GetValueOrDefault((rows, name));
            yield return [name, $"{rows}", .. ours.Select((cell, k) => printed is null ? cell : $"{cell} ({printed[k]:F3})")];
        }

        static string ShowDeviation(Tally tally) => Markdown.WithError(tally.Deviation, tally.Error / Math.Sqrt(2), 3);
    }

    private static string[] RuleRow(Simulation simulation, int size)
    {
        int rows = size * (size <= 6 ? 35 : size <= 14 ? 20 : 15), runs = simulation.Runs(size <= 15 ? 200 : 50);
        Tally elemental = new(), standard = new();
        for (int run = 0; run < runs; run++)
        {
            RegressionData data = simulation.Data(rows, size);
            elemental.Add(IsLeastSquares(new Hbreg { Resistant = Elemental }, data));
            standard.Add(IsLeastSquares(new Hbreg(), data));
        }

        return [Markdown.Size(rows, size), $"{runs}", elemental.ShowPercent(), standard.ShowPercent()];

        static bool IsLeastSquares(Hbreg hbreg, RegressionData data) =>
            hbreg.Fit(data, Simulation.OneThread).Details.Hbreg!.Chosen == HbregAttractor.Consistent;
    }
}
