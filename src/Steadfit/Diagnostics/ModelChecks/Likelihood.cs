using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// Puts every change of a model on one footing: what it adds to the log-likelihood of a row, on average. Each row may instead be
/// an outlier, whose density is wide and the same under every model, so that no model gains much by reaching for one.
/// </summary>
internal sealed class Likelihood(BulkFit first)
{
    // The outliers' share, and the width of their Cauchy law in scales of the first fit.
    private const double OutlierShare = 0.1, OutlierWidth = 3;

    // In widths. The density of a sentinel would be 0.
    private const double Furthest = 1e6;

    // In scales. Further out the normal density is next to the least double, and counts as 0.
    private const double FurthestNormal = 37;

    // Made on first use: most fits have no fault, and so nothing to compare.
    private double[] AsOutliers => field ??= Mapped.Of(first.Residuals, new OutlierDensity(OutlierWidth * first.Scale));

    private double[] OfFirst => field ??= OfRows(first, null, null);

    /// <summary>Over the first fit. Halving the scale gains log 2.</summary>
    /// <param name="fit">Another fit of the same rows.</param>
    /// <param name="spreads">Each row's scale as a multiple of the fit's; null for 1.</param>
    /// <param name="slopes">How fast that fit's response changes with the first one's; null for 1.</param>
    public double Gain(BulkFit fit, double[]? spreads = null, double[]? slopes = null) =>
        fit == first && spreads is null && slopes is null
            ? 0
            : Spans.Sum(Gains(fit, spreads, slopes), new Affine(1)) / fit.RowCount;

    /// <summary>The same in all, over some of the rows.</summary>
    public double TotalGain(BulkFit fit, int[] rows) => RowSets.Take(Gains(fit, null, null), rows).Sum();

    /// <summary>
    /// The same in all, and only over the half of the rows that a weighted fit takes as the most precise. It can pass through as
    /// many of them as it has coefficients, so each is judged by the fit without it.
    /// </summary>
    public double TotalGainOfNarrowHalf(BulkFit fit, double[] precisions)
    {
        double middle = new Selector(precisions.Length).Median(precisions), total = 0;
        double[] slacks = Mapped.Of(fit.Leverages, new Affine(-1, 1));
        Spans.Map(slacks, new Between(double.Epsilon, double.PositiveInfinity), slacks);
        double[] gains = Gains(fit, slacks, Mapped.Of(precisions, slacks, new Product()));
        for (int i = 0; i < gains.Length; i++)
        {
            total += precisions[i] >= middle ? gains[i] : 0;
        }

        return total;
    }

    private double[] Gains(BulkFit fit, double[]? spreads, double[]? slopes)
    {
        double[] gains = OfRows(fit, spreads, slopes);
        Spans.AddMultiple(gains, -1, OfFirst);
        return gains;
    }

    private double[] OfRows(BulkFit fit, double[]? spreads, double[]? slopes)
    {
        var density = new NormalDensity(fit.Scale);
        double[] rows = spreads is null ? Mapped.Of(fit.Residuals, density) : Mapped.Of(fit.Residuals, spreads, density);
        if (slopes is not null)
        {
            Spans.Multiply(rows, slopes, rows);
        }

        Pairwise.Map(rows, AsOutliers, new LogMixture(), rows);
        return rows;
    }

    private readonly record struct OutlierDensity(double Width) : IOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T>
        {
            T u = new Clamp(Furthest).Apply(value / T.All(Width));
            return T.All(OutlierShare / (Math.PI * Width)) / T.MultiplyAdd(u, u, T.All(1));
        }
    }

    /// <summary>Of a residual, at a scale that a second number may multiply.</summary>
    private readonly record struct NormalDensity(double Scale) : IOperator, IPairOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T> => Apply(value, T.All(1));

        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T left, T right)
            where T : struct, ILanes<T>
        {
            T precision = T.All(1) / (T.All(Scale) * right), u = new Clamp(FurthestNormal).Apply(left * precision);
            T density = T.Exp(T.All(-0.5) * u * u) * precision * T.All(1 / Math.Sqrt(2 * Math.PI));
            return T.IfLess(T.Abs(u), T.All(FurthestNormal), density, default);
        }
    }

    private readonly struct LogMixture : IPairOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T left, T right)
            where T : struct, ILanes<T> => T.Log(right + T.IfLess(default, left, T.All(1 - OutlierShare) * left, default));
    }
}
