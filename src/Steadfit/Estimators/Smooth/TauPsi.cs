using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit;

/// <summary>The ψ whose M-estimate a τ-estimate is: a mixture of its robust and its efficient loss.</summary>
internal sealed record TauPsi(double EfficientShare) : PsiFunction(OptimalRho.HalfBreakdownTuning)
{
    public override string Name => "tau";

    public override bool IsRedescending => true;

    public override double Rho(double u) =>
        Mix(u, (square, tuning) => OptimalRho.Value(new OneLane(square)).Value * tuning * tuning / 2);

    public override double Weight(double u) => Mix(u, (square, _) => Slope(square));

    public override double Derivative(double u) =>
        Mix(u, (square, _) => Slope(square) + (2 * square * OptimalRho.SecondDerivative(square)));

    internal override void ComputeRootWeights(ReadOnlySpan<double> residuals, double scale, Span<double> roots) =>
        Spans.Map(residuals, new TauRefiner.RootWeight(1 / scale, EfficientShare), roots);

    private static double Slope(double square) => OptimalRho.Derivative(new OneLane(square)).Value;

    private double Mix(double u, Func<double, double, double> ofSquareAndTuning)
    {
        return double.Lerp(At(Tuning), At(TauRefiner.Tuning), EfficientShare) / Slope(0);

        double At(double tuning) => ofSquareAndTuning(Math.Min(1, u / tuning * (u / tuning)), tuning);
    }
}
