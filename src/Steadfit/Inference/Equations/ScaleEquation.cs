using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The equation Σρ(r₀/s) = (n - p)/2 that gave an S-scale, ρ being the bisquare with the maximum 1.</summary>
/// <param name="residuals">The r₀, of the fit whose scale it is.</param>
/// <param name="scale">The s.</param>
internal sealed class ScaleEquation(double[] residuals, double scale)
{
    /// <summary>Writes ρ for the rows from <paramref name="first"/> on, and returns their Σρ'(u₀)u₀.</summary>
    public double Evaluate(int first, Span<double> losses)
    {
        double factor = 1 / (BisquareRho.HalfBreakdownTuning * scale);
        ReadOnlySpan<double> part = residuals.AsSpan(first, losses.Length);
        Spans.Map(part, new BisquareLoss(factor), losses);
        return Rho.Sums<BisquareRho>(part, factor).Slope;
    }

    /// <summary>Each row's ρ less their mean.</summary>
    public double[] CenteredLosses()
    {
        var losses = new double[residuals.Length];
        Evaluate(0, losses);
        Spans.Map(losses, new Affine(1, -Spans.Sum(losses, new Affine(1)) / losses.Length), losses);
        return losses;
    }
}
