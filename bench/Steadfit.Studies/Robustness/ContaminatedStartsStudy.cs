namespace Steadfit.Studies;

/// <summary>
/// The case that Olive and Hawkins (2011) warn of: so many coefficients that no random start is free of outliers.
/// </summary>
internal static class ContaminatedStartsStudy
{
    private const int Rows = 300, Size = 25, Starts = 500;

    private static readonly LeastTrimmedSquares RandomOnly = new() { Search = SearchMethod.Concentration, Starts = Starts };

    private static readonly (string Name, Estimator Estimator)[] Methods =
    [
        ("lts, concentration", RandomOnly), ("lts, auto", new LeastTrimmedSquares { Starts = Starts }),
        ("mm", new MMEstimator { Start = new SEstimator { Starts = Starts } }),
    ];

    public static void Run(Simulation simulation) => Markdown.Table(
        $"Percent of {simulation.Runs(20)} data sets survived, at {Rows} rows, {Size} coefficients and {Starts} random starts:",
        ["outliers", "chance of a clean start", .. Methods.Select(method => method.Name)],
        from kind in Contamination.Kinds
        from percent in (int[])[10, 30, 40]
        select Row(simulation, kind, percent));

    private static string[] Row(Simulation simulation, Contamination kind, int percent)
    {
        int[] moved = [.. Enumerable.Range(0, Rows * percent / 100)];
        Tally[] survivals = [.. Methods.Select(_ => new Tally())];
        for (int run = 0; run < simulation.Runs(20); run++)
        {
            RegressionData data = kind.Apply(simulation.Sample(Rows, Size), moved);
            for (int k = 0; k < Methods.Length; k++)
            {
                survivals[k].Add(Contamination.Survives(Methods[k].Estimator, data));
            }
        }

        double isClean =
            Enumerable.Range(0, Size).Aggregate(1.0, (chance, drawn) => chance * (Rows - moved.Length - drawn) / (Rows - drawn));
        double anyClean = 1 - Math.Pow(1 - isClean, Starts);
        return [$"{percent}% {kind.Name}", $"{100 * anyClean:F1}%", .. survivals.Select(tally => tally.ShowPercent())];
    }
}
