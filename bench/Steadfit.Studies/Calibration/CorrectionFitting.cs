using MathNet.Numerics.Distributions;

namespace Steadfit.Studies;

/// <summary>
/// Measures, cell by cell, the factor by which each standard error and cut-off is still off, multiplies the present correction by
/// it, and fits the result. Prints the lines of <see cref="SmallSampleCorrections"/>.
/// </summary>
internal static class CorrectionFitting
{
    // What the terms cannot follow, so that no cell is trusted beyond it.
    private const double ModelError = 0.01;

    private static readonly string[] WithCorrectedErrors = ["mm", "s", "tau", "l1", "bi-huber", "bi-bisquare"];
    private static readonly int[] Sizes = [2, 3, 5, 10, 20];
    private static readonly double[] RowsPerCoefficient = [2.5, 4, 7, 12, 30, 100];

    public static void Run(Simulation simulation)
    {
        (int Rows, int Size)[] grid =
        [
            .. from size in Sizes from ratio in RowsPerCoefficient select ((int)(ratio * size), size),
            (200, 50), (600, 50), (1500, 3),
        ];
        ILookup<string, Cell> cells = grid
            .SelectMany(each => Simulate(simulation, each.Rows, each.Size))
            .Where(cell => cell.Method != "ols")
            .ToLookup(cell => cell.Method);
        IEnumerable<IGrouping<string, Cell>> corrected = cells.Where(method => WithCorrectedErrors.Contains(method.Key));
        Print("OfStandardErrors", corrected, SmallSampleCorrections.OfStandardErrors, cell => cell.StandardErrorFactor);
        Print("OfLargestResidual", cells, SmallSampleCorrections.OfLargestResidual, cell => cell.CutoffFactor);
        Print("OfTail", cells, SmallSampleCorrections.OfTail, cell => cell.TailFactor);
    }

    private static Cell[] Simulate(Simulation simulation, int rows, int size)
    {
        Dictionary<string, Cell> cells = [];
        int runs = simulation.Runs(size > 20 ? 60 : size > 10 ? 150 : rows > 150 ? 300 : size > 5 ? 600 : 1200);
        for (int run = 0; run < runs; run++)
        {
            foreach ((string method, RegressionFit fit) in CleanFits.Of(simulation.Data(rows, size)))
            {
                (cells.GetValueOrDefault(method) ?? (cells[method] = new Cell(method, fit))).Add(fit);
            }
        }

        return [.. cells.Values];
    }

    private static void Print(
        string name,
        IEnumerable<IGrouping<string, Cell>> methods,
        Func<string, SmallSampleCorrection> present,
        Func<Cell, (double Logarithm, double Error)> factor)
    {
        Console.WriteLine($"{name}\n\n```");
        foreach (IGrouping<string, Cell> method in methods)
        {
            double[] coefficients = WeightedFit.Solve(
            [
                .. from cell in method
                   let off = factor(cell)
                   where double.IsFinite(off.Logarithm + off.Error)
                   select (
                       present(method.Key).Terms(cell.Rows, cell.Size),
                       Math.Log(present(method.Key).At(cell.Rows, cell.Size)) + off.Logarithm,
                       double.Hypot(off.Error, ModelError)),
            ]);
            string form = present(method.Key).IsKinked ? " { IsKinked = true }" : "";
            Console.WriteLine($"\"{method.Key}\" => new({Markdown.Arguments(coefficients)}){form},");
        }

        Console.WriteLine("```\n");
    }

    private sealed class Cell(string method, RegressionFit first)
    {
        private readonly Tally pivots = new(), largest = new(), shares = new();
        private readonly double cutoff = first.SignificanceCutoff;
        private readonly double expectedShare = first.OutliersExpectedByChance / first.Data.RowCount;

        public string Method => method;

        public int Rows { get; } = first.Data.RowCount;

        public int Size { get; } = first.Coefficients.Length;

        /// <summary>A run's coefficients share one scale, so their errors count as only half as many.</summary>
        public (double, double) StandardErrorFactor =>
            (pivots.Quantile(0.95) - Math.Log(Student(0.05)), Math.Sqrt(2) * pivots.QuantileError(0.95));

        /// <summary>The error comes from a wide spacing, since a narrow one would give the lucky cells the most weight.</summary>
        public (double, double) CutoffFactor => (
            largest.Quantile(0.95) - Math.Log(cutoff),
            2.5 * (largest.Quantile(0.9) - largest.Quantile(0.5)) / Math.Sqrt(largest.Count));

        public (double, double) TailFactor => shares.Mean > 0
            ? (Math.Log(Student(expectedShare) / Student(shares.Mean)),
                Math.Log(Student(shares.Mean) / Student(shares.Mean + shares.Error)))
            : (double.NaN, double.NaN);

        public void Add(RegressionFit fit)
        {
            largest.Add(Math.Log(Math.Clamp(fit.Residuals.Max(Math.Abs) / fit.Scale, 1e-9, 1e9)));
            shares.Add((double)fit.Outliers.Length / Rows);
            foreach (Coefficient each in fit.Coefficients.Where(each => each.StandardError > 0))
            {
                pivots.Add(Math.Log(Math.Abs(each.Estimate!.Value - 1) / each.StandardError!.Value));
            }
        }

        private double Student(double tail) => -StudentT.InvCDF(0, 1, Rows - Size, tail / 2);
    }
}
