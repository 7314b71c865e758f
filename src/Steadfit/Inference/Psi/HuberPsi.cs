using Steadfit.Numerics;

namespace Steadfit;

internal sealed record HuberPsi(double Tuning) : PsiFunction(Tuning)
{
    public override string Name => "huber";

    public override bool IsRedescending => false;

    internal override string Label => "Huber";

    internal override Calibration Calibration => Calibrations.Huber;

    internal override Calibration BoundedCalibration => Calibrations.BoundedHuber;

    public override double Rho(double u) => Math.Abs(u) <= Tuning ? u * u / 2 : Tuning * (Math.Abs(u) - (Tuning / 2));

    public override double Weight(double u) => Math.Abs(u) <= Tuning ? 1 : Tuning / Math.Abs(u);

    public override double Derivative(double u) => Math.Abs(u) <= Tuning ? 1 : 0;

    internal override void ComputeRootWeights(ReadOnlySpan<double> residuals, double scale, Span<double> roots) =>
        Spans.Map(residuals, new HuberRootWeight(Tuning * scale), roots);

    internal override void ComputeDerivatives(ReadOnlySpan<double> standardized, Span<double> derivatives) =>
        Spans.Map(standardized, new Within(Tuning), derivatives);

    internal override double SumRho(ReadOnlySpan<double> residuals, double scale)
    {
        double corner = Tuning * scale, outside = residuals.Length - Spans.CountWithin(residuals, corner);
        double magnitudes = Spans.Sum(residuals, new Deviation(0)) - Spans.Sum(residuals, new MagnitudeWithin(corner));
        return (Spans.Sum(residuals, new SquareWithin(corner, 1 / scale)) / 2) +
            (Tuning * ((magnitudes / scale) - (outside * Tuning / 2)));
    }

    internal override (double Squares, double Derivatives) SumMoments(ReadOnlySpan<double> residuals, double scale)
    {
        double corner = Tuning * scale, inside = Spans.CountWithin(residuals, corner);
        double outside = residuals.Length - inside;
        return (Spans.Sum(residuals, new SquareWithin(corner, 1 / scale)) + (outside * Tuning * Tuning), inside);
    }
}
