using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Those of least squares on the rows that another fit kept. That fit also drops sound rows, and mostly on one side of the truth,
/// so the kept rows' own formula is too sure. The covariance here is that of least squares on every row that could be sound,
/// which is nearly efficient, plus the square of the gap between the two fits: with normal errors the two parts are independent
/// (Hausman, 1978).
/// </summary>
/// <param name="own">The equations of the kept rows.</param>
/// <param name="solution">Their coefficients and residuals.</param>
/// <param name="scale">Their scale.</param>
/// <param name="marks">1 for each of them.</param>
/// <param name="working">The rows.</param>
internal sealed class ReweightedEquations(
    NormalEquations own,
    (double[] Coefficients, double[] Residuals) solution,
    double scale,
    double[] marks,
    WorkingData working)
    : EstimatingEquations(solution.Residuals, scale)
{
    // In standard errors. Clean data stays within the first. The mean has a bound of its own, since skewed errors or outliers at
    // the border shift it by a bias, which does not shrink with the rows.
    private const double LargestGap = 4, LargestGapOfMean = 1.5;

    // Made on first use. A race only makes an equal value twice.
    private WiderFit? wider;

    private WiderFit Wider => wider ??= FitPlausibleRows(working.CreateSolver(Workers.One));

    public override bool CanReject => true;

    public override double[][]? ClassicalRoot(Func<IWeightedSolver> createSolver) => own.EqualSpreadRoot(createSolver);

    public override double[][] EqualSpreadRoot(Func<IWeightedSolver> createSolver) =>
        Widen(Wider.Equations.Factor.InverseRows(working.Size, Wider.Scale));

    public override Triangle Prepare(IWeightedSolver solver) => (wider ??= FitPlausibleRows(solver)).Equations.Factor;

    public override void Evaluate(int first, Span<double> rootWeights, Span<double> scores, Span<double> slopes) =>
        Wider.Equations.Evaluate(first, rootWeights, scores, slopes);

    public override double[][] Widen(double[][] root) => [.. root.Select((row, j) => (double[])[.. row, Wider.Gap[j]])];

    private WiderFit FitPlausibleRows(IWeightedSolver solver)
    {
        var fit = new PlausibleRows(solver, marks, (solution.Coefficients, own.Factor));
        double[] shift = [.. fit.Coefficients], gap = new double[solver.Size];
        Spans.AddMultiple(shift, -1, solution.Coefficients);
        fit.Factor.Multiply(shift, gap);
        for (int k = 0; k < gap.Length; k++)
        {
            double bound = fit.Scale * (k == 0 && working.HasIntercept ? LargestGapOfMean : LargestGap);
            gap[k] = Math.Clamp(gap[k], -bound, bound);
        }

        return new WiderFit(new NormalEquations(fit.Residuals, Scale, fit.Factor, fit.Marks), fit.Scale, fit.Factor.Solve(gap));
    }

    private sealed record WiderFit(NormalEquations Equations, double Scale, double[] Gap);
}
