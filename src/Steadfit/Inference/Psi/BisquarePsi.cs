using Steadfit.Numerics;

namespace Steadfit;

internal sealed record BisquarePsi(double Tuning) : PsiFunction(Tuning)
{
    public override string Name => "bisquare";

    public override bool IsRedescending => true;

    internal override string Label => "Bisquare";

    internal override Calibration Calibration => Calibrations.Bisquare;

    internal override Calibration BoundedCalibration => Calibrations.BoundedBisquare;

    public override double Rho(double u) => Tuning * Tuning / 6 * (1 - (Rest(u) * Weight(u)));

    public override double Weight(double u) => Rest(u) * Rest(u);

    public override double Derivative(double u) => Rest(u) * ((5 * Rest(u)) - 4);

    internal override void ComputeRootWeights(ReadOnlySpan<double> residuals, double scale, Span<double> roots) =>
        Spans.Map(residuals, new BisquareRootWeight(1 / (Tuning * scale)), roots);

    internal override void ComputeDerivatives(ReadOnlySpan<double> standardized, Span<double> derivatives) =>
        Spans.Map(standardized, new BisquareDerivative(1 / Tuning), derivatives);

    internal override double SumRho(ReadOnlySpan<double> residuals, double scale) =>
        Tuning * Tuning / 6 * Numerics.Rho.Sums<BisquareRho>(residuals, 1 / (Tuning * scale)).Rho;

    internal override (double Squares, double Derivatives) SumMoments(ReadOnlySpan<double> residuals, double scale) => (
        Tuning * Tuning * Spans.Sum(residuals, new BisquarePsiSquared(1 / (Tuning * scale))),
        Spans.Sum(residuals, new BisquareDerivative(1 / (Tuning * scale))));

    private double Rest(double u) => Math.Max(0, 1 - (u / Tuning * (u / Tuning)));
}
