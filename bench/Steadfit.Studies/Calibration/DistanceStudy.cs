using Steadfit.Scatter;

namespace Steadfit.Studies;

/// <summary>How many clean rows robust distances flag, and how many rows of a cluster.</summary>
internal static class DistanceStudy
{
    private const double ClusterShare = 0.2;

    private static readonly int[] Columns = [1, 2, 4, 8, 15, 30, 60, 120], RowsPerColumn = [5, 10, 50];
    private static readonly double[] Shifts = [2, 4];
    private static readonly ScatterEstimator[] Estimators = [new MinimumCovarianceDeterminant(), new MinimumVolumeEllipsoid()];

    public static void Run(Simulation simulation)
    {
        string[] header = ["columns", .. Columns.Select(columns => $"{columns}")];
        Markdown.Table(
            "Clean rows flagged, in percent:",
            header,
            from estimator in Estimators
            from ratio in RowsPerColumn
            select Columns
                .Select(columns => Flagged(simulation, estimator, ratio * columns, columns, shift: 0))
                .Prepend($"{estimator.Name}, {ratio} rows per column"));
        Markdown.Table(
            "Rows of a cluster flagged, in percent, at 10 rows per column:",
            header,
            from estimator in Estimators
            from shift in Shifts
            select Columns
                .Select(columns => Flagged(simulation, estimator, 10 * columns, columns, shift))
                .Prepend($"{estimator.Name}, {shift} cut-offs away"));
    }

    /// <summary>
    /// With a shift, a fifth of the rows move that many times the root of the cut-off, and only they are counted.
    /// </summary>
    private static string Flagged(Simulation simulation, ScatterEstimator estimator, int rows, int columns, double shift)
    {
        var shares = new Tally();
        int counted = shift > 0 ? (int)(ClusterShare * rows) : rows;
        double offset = shift * Math.Sqrt(MathNet.Numerics.Distributions.ChiSquared.InvCDF(columns, 0.975) / columns);
        for (int run = 0; run < simulation.Runs(Math.Clamp((shift > 0 || columns > 30 ? 3000 : 12_000) / rows, 4, 1000)); run++)
        {
            double[,] x = simulation.NormalMatrix(rows, columns);
            for (int j = 0; j < columns; j++)
            {
                double signed = simulation.Random.Next(2) == 0 ? offset : -offset;
                for (int i = 0; i < counted; i++)
                {
                    x[i, j] += signed;
                }
            }

            shares.Add((double)estimator.Fit(x, Simulation.OneThread).Outliers.Count(row => row < counted) / counted);
        }

        return shares.ShowPercent();
    }
}
