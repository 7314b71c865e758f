using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The density of a regression quantile's errors at 0. The spacing of the residuals about 0 gives it for all the rows together,
/// and a kernel shares it out among them (Powell, 1991).
/// </summary>
internal sealed class QuantileDensity
{
    // The window stops at the quartiles, or short of the nearer end of the sample: beyond them it would reach the outliers.
    private const double WidestWindow = 0.25, WidestShareOfTail = 0.8;
    private const int FewestGaps = 3;

    // The kernel's deviation, as a share of the window. Wider, it evens out unequal spreads; narrower, it is noisy.
    private const double KernelWidth = 0.4;

    // Residuals that are closer than this many scales are tied, as with counts, and have no density.
    private const double LeastSpacing = 1e-6;

    private readonly QuantileErrors errors;
    private readonly double bandwidth, onFitKernel, densityPerKernel;

    public QuantileDensity(QuantileErrors errors, double scale)
    {
        this.errors = errors;
        ArraySegment<double> free = errors.Unforced();
        (int low, int high) = Window(errors.Quantile, free.Count);
        var selector = new Selector(free.Count);
        double spacing = selector.Smallest(free, high) - selector.Smallest(free, low);

        // The standard deviation of the normal law that has this spacing there.
        double normalSpacing = Math.Max(LeastSpacing, NormalScore(high) - NormalScore(low));
        double deviation = spacing > LeastSpacing * scale ? spacing / normalSpacing : scale;
        Pooled = Distributions.NormalDensity(Distributions.NormalQuantile(errors.Quantile)) / deviation;
        TailAllowance = Allowance((low, high)) / Allowance(Window(0.5, free.Count));

        bandwidth = Math.Max(KernelWidth * deviation * normalSpacing, selector.SmallestMagnitude(free, 1));
        Span<double> kernels = free;
        foreach (ref double value in kernels)
        {
            value = Kernel(value);
        }

        double mean = Spans.Sum(kernels, default(Identity)) / kernels.Length;
        double variance = (Spans.Dot(kernels, kernels) / kernels.Length) - (mean * mean);
        int onFit = errors.CountOnFit(), below = errors.CountBelow();
        (densityPerKernel, onFitKernel) = (Pooled / mean, double.Lerp(1, mean, (double)errors.ForcedCount / onFit));
        InformingShare = Math.Min(1, mean * mean / Math.Max(0, variance));
        OnFitShareBelow = Math.Clamp(((errors.Quantile * errors.Residuals.Length) - below) / onFit, 0, 1);

        double NormalScore(int rank) => Distributions.NormalQuantile((rank - 0.375) / (free.Count + 0.25));
    }

    public double Pooled { get; }

    /// <summary>How much longer an interval must be for the noise of this spacing than for that of the median's.</summary>
    public double TailAllowance { get; }

    /// <summary>About the share of the rows that the kernel sees, which alone tell the density.</summary>
    public double InformingShare { get; }

    /// <summary>The share of the rows on the fit that must count as below it for the scores to sum to 0.</summary>
    public double OnFitShareBelow { get; }

    /// <summary>A row that the fit was forced through gets the average.</summary>
    public double At(int row) => densityPerKernel * (errors.SideOf(row) == 0 ? onFitKernel : Kernel(errors.Residuals[row]));

    /// <summary>The ranks, from 1, at the ends of Hall and Sheather's (1988) bandwidth.</summary>
    private static (int Low, int High) Window(double quantile, int count)
    {
        double tail = Math.Min(quantile, 1 - quantile), z = Distributions.NormalQuantile(tail);
        double reach = Math.Cbrt(1.5 * Math.Pow(1.96 * Distributions.NormalDensity(z), 2) / ((2 * z * z) + 1) / count);
        reach = Math.Min(reach, Math.Min(WidestWindow, WidestShareOfTail * tail));
        int outer = Math.Max(1, (int)Math.Round((tail - reach) * (count + 1)));
        int inner = count + 1 - Math.Max(1, (int)Math.Round((1 - tail - reach) * (count + 1)));
        inner = Math.Min(count, Math.Max(inner, outer + FewestGaps));
        return quantile <= 0.5 ? (outer, inner) : (count + 1 - inner, count + 1 - outer);
    }

    /// <summary>A spacing counts as a degree of freedom for each of its gaps.</summary>
    private static double Allowance((int Low, int High) window) =>
        Distributions.StudentTwoSidedQuantile(0.05, Math.Max(1, window.High - window.Low));

    private double Kernel(double residual) => Math.Exp(-0.5 * (residual / bandwidth) * (residual / bandwidth));
}
