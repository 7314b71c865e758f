using Steadfit.Scatter;

namespace Steadfit.Studies;

/// <summary>
/// Finds, cell by cell, the factor that leaves 2.5% of raw distances beyond the cut-off, and fits <see
/// cref="SmallSampleFactor"/>.
/// </summary>
internal static class DistanceFitting
{
    private static readonly int[] Columns = [1, 2, 3, 5, 10, 20, 50, 100], RowsPerColumn = [3, 5, 10, 25, 100];

    public static void Run(Simulation simulation)
    {
        Print("Determinant", new MinimumCovarianceDeterminant(), SmallSampleFactor.Determinant);
        Print("Volume", new MinimumVolumeEllipsoid(), SmallSampleFactor.Volume);

        void Print(string name, ScatterEstimator estimator, SmallSampleFactor present)
        {
            (double[] Terms, double Logarithm)[] cells =
            [
                .. from columns in Columns
                   from ratio in RowsPerColumn
                   where ratio * columns is >= 5 and <= 1250
                   from share in ratio is 5 or 25 && columns is 2 or 10 or 50 ? (double[])[0.5, 0.75, 0.9] : [0.5]
                   let covering = share == 0.5 ? estimator : estimator with { Coverage = Coverage.Fraction(share) }
                   select Simulate(simulation, covering, present, ratio * columns, columns),
            ];
            Console.WriteLine($"{name}: `new({Markdown.Arguments(Fit(cells, [.. present.Coefficients]))})`\n");
        }
    }

    private static (double[] Terms, double Logarithm) Simulate(
        Simulation simulation, ScatterEstimator estimator, SmallSampleFactor present, int rows, int columns)
    {
        var ratios = new Tally();
        int coverage = 0;
        for (int run = 0; run < simulation.Runs(Math.Min(600, (columns > 20 ? 3000 : 12_000) / rows)); run++)
        {
            ScatterFit fit = estimator.Fit(simulation.NormalMatrix(rows, columns), Simulation.OneThread);
            coverage = fit.Coverage;
            foreach (double distance in fit.Raw.SquaredDistances)
            {
                ratios.Add(distance / fit.Cutoff);
            }
        }

        double needed = present.At(rows, columns, coverage) * ratios.Quantile(0.975);
        return (SmallSampleFactor.Terms(rows, columns, coverage), Math.Log(needed));
    }

    /// <summary>Gauss-Newton steps on log factor = exp(terms × coefficients). Large factors are the less certain.</summary>
    private static double[] Fit((double[] Terms, double Logarithm)[] cells, double[] coefficients)
    {
        for (int step = 0; step < 50; step++)
        {
            double[] change = WeightedFit.Solve(
            [
                .. from cell in cells
                   let fitted = Math.Exp(cell.Terms.Zip(coefficients, (term, weight) => term * weight).Sum())
                   select (Array.ConvertAll(cell.Terms, term => term * fitted), cell.Logarithm - fitted, 0.2 + fitted),
            ]);
            coefficients = [.. coefficients.Zip(change, (weight, shift) => weight + (shift / 2))];
        }

        return coefficients;
    }
}
