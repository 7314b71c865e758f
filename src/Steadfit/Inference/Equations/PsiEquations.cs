using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Those of an M-estimate, whose scores are ψ(r/s).</summary>
internal sealed class PsiEquations(double[] residuals, double scale, PsiFunction psi) : EstimatingEquations(residuals, scale)
{
    // Huber's correction vanishes as 1/n, so this many rows give it to all the digits that matter.
    private const int RowsForCorrection = 10_000;

    /// <summary>Null for Birch's formula as it stands.</summary>
    public Calibration? Calibration { get; init; }

    public override bool CanReject => psi.IsRedescending;

    public override double[][]? EqualSpreadRoot(Func<IWeightedSolver> createSolver) => Root(createSolver(), Calibration);

    public override double[][]? ClassicalRoot(Func<IWeightedSolver> createSolver) => Root(createSolver(), calibration: null);

    public override double SandwichCorrection(int rowCount, int degrees) =>
        Calibration?.StandardErrors.At(rowCount, rowCount - degrees) ?? 1;

    public override void Evaluate(int first, Span<double> rootWeights, Span<double> scores, Span<double> slopes)
    {
        psi.ComputeRootWeights(Residuals.AsSpan(first, scores.Length), Scale, rootWeights);
        Standardize(first, scores);
        psi.ComputeDerivatives(scores, slopes);
        Spans.Multiply(scores, rootWeights, scores);
        Spans.Multiply(scores, rootWeights, scores);
    }

    /// <summary>v (X'WX)⁻¹ with v = n² Σ(wr)² / ((n - p)(Σψ')²), after Birch (1992).</summary>
    private double[][]? Root(IWeightedSolver solver, Calibration? calibration)
    {
        (double squares, double derivatives) = psi.SumMoments(Residuals, Scale);
        psi.ComputeRootWeights(Residuals, Scale, solver.RootWeights);
        if (!(derivatives > solver.LoneRowCount) || solver.Factorize() < solver.Size)
        {
            return null;
        }

        // A row that an absorbed effect fits exactly has the slope and the weight 1, and is no sample of the errors.
        double meanSlope = (derivatives - solver.LoneRowCount) / (solver.RowCount - solver.LoneRowCount);
        double deviation = Scale * Math.Sqrt(squares / (solver.RowCount - solver.ParameterCount)) / meanSlope;
        return solver.Factor.InverseRows(
            solver.Size, calibration is null ? deviation : deviation * Correction(solver, meanSlope, calibration));
    }

    /// <summary>
    /// X'WX scaled to a mean weight of 1 and Huber's (1981) correction for p/n, as Koller and Stahel (2011) advise for small
    /// samples, and then the method's own simulated correction.
    /// </summary>
    private double Correction(IWeightedSolver solver, double meanSlope, Calibration calibration)
    {
        double weights = Spans.Dot(solver.RootWeights, solver.RootWeights), variance = 0;
        double meanWeight = (weights - solver.LoneRowCount) / (solver.RowCount - solver.LoneRowCount);
        int stride = 1 + (solver.RowCount / RowsForCorrection), count = 0;
        for (int i = 0; i < solver.RowCount; i += stride, count++)
        {
            double slope = psi.Derivative(Standardize(Residuals[i]));
            variance += (slope - meanSlope) * (slope - meanSlope);
        }

        // Absorbed effects only use up rows.
        int rows = solver.RowCount - solver.ParameterCount + solver.Size;
        double huber = 1 + ((double)solver.Size / rows * variance / count / (meanSlope * meanSlope));
        return Math.Sqrt(meanWeight) * huber * calibration.StandardErrors.At(rows, solver.Size);
    }
}
