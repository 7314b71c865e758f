using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Those of a regression quantile: the scores are q - 1[r &lt; 0], and their slopes the errors' density at 0 (Koenker, 2005).
/// </summary>
internal sealed class QuantileEquations(QuantileErrors errors, double scale) : EstimatingEquations(errors.Residuals, scale)
{
    // However few rows the kernel sees, the slopes lean on the pooled density, and are never as wild as Student's on 1 or 2.
    private const double LeastDegrees = 2;

    public override bool IsSmooth => false;

    public override double? ScoreDeviation => errors.SignDeviation;

    // Made on first use. A race only makes an equal value twice.
    private QuantileDensity Density => field ??= new QuantileDensity(errors, Scale);

    private double Correction => Calibrations.Quantile.StandardErrors.At(errors.Residuals.Length, errors.ForcedCount);

    public override double[][] EqualSpreadRoot(Func<IWeightedSolver> createSolver) =>
        Widen(Root(createSolver(), Correction * Density.TailAllowance));

    public override double[][] ClassicalRoot(Func<IWeightedSolver> createSolver) => Root(createSolver(), correction: 1);

    public override Triangle? Prepare(IWeightedSolver solver)
    {
        _ = Density;
        return null;
    }

    public override void Evaluate(int first, Span<double> rootWeights, Span<double> scores, Span<double> slopes)
    {
        QuantileDensity density = Density;
        for (int i = 0; i < scores.Length; i++)
        {
            double root = errors.RootAt(first + i);
            int side = errors.SideOf(first + i);
            rootWeights[i] = Math.Sqrt(root);
            scores[i] = root * (errors.Quantile - (side < 0 ? 1 : side == 0 ? density.OnFitShareBelow : 0));
            slopes[i] = root * Scale * density.At(first + i);
        }
    }

    public override double SandwichCorrection(int rowCount, int degrees) => Correction;

    public override double SandwichDegrees(double ofRows) => Math.Min(ofRows, LeastDegrees + (Density.InformingShare * ofRows));

    public override double[][] Widen(double[][] root) =>
        TiedSteps.Root(errors) is { } steps ? [.. root.Zip(steps, (row, more) => (double[])[.. row, .. more])] : root;

    /// <summary>q(1 - q) (X'X)⁻¹ / f(0)², for identically distributed errors.</summary>
    private double[][] Root(IWeightedSolver solver, double correction)
    {
        double deviation = correction * errors.SignDeviation / Density.Pooled;
        if (errors.Working.RootWeights is { } roots)
        {
            return DiagonalSandwich.Root(solver, bread: Array.ConvertAll(roots, Math.Sqrt), meat: roots, deviation);
        }

        solver.RootWeights.Fill(1);
        solver.Factorize(isStable: true);
        return solver.Factor.InverseRows(solver.Size, deviation);
    }
}
