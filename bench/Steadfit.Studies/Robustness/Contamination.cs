namespace Steadfit.Studies;

/// <summary>A way to move rows so far that a fit which follows them at all is off by thousands.</summary>
internal sealed record Contamination(string Name, double PredictorShift)
{
    private const double ResponseShift = 1e8, LargestError = 100;

    public static Contamination[] Kinds => [new("vertical", 0), new("leverage", 1e3)];

    public static bool Survives(Estimator estimator, RegressionData data) =>
        Simulation.Errors(estimator.Fit(data, Simulation.OneThread)).All(error => Math.Abs(error) < LargestError);

    public RegressionData Apply((double[,] X, double[] Y) clean, ReadOnlySpan<int> rows)
    {
        (double[,] x, double[] y) = ((double[,])clean.X.Clone(), [.. clean.Y]);
        foreach (int row in rows)
        {
            x[row, 0] += PredictorShift;
            y[row] += ResponseShift;
        }

        return RegressionData.From(x, y);
    }
}
