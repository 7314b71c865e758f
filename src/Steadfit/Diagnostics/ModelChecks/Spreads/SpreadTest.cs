using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// Whether the size of the residuals changes with one covariate. It uses their square roots, which are nearly normal, and the
/// covariate's ranks, so that neither a few large residuals nor a few remote rows decide it.
/// </summary>
internal sealed class SpreadTest(CheckedRows sample, Covariate covariate)
{
    // A spread that persists longer than this allows for misjudges the rows, whether or not it would recur in other data.
    private const double LargestDependence = 2;

    private readonly double[] along = covariate.Levels is null ? covariate.Ranks : covariate.Values;

    public Covariate Covariate => covariate;

    /// <summary>A row beyond the bulk counts as if at its edge.</summary>
    public static double[] Sizes(double[] standardized) => Mapped.Of(standardized, new Size(BulkFit.Reach));

    /// <summary>NaN beyond the bulk.</summary>
    public static double[] SizesInBulk(double[] standardized) => Mapped.Of(standardized, new Size(double.NaN));

    /// <summary>Of the F test of a line in the ranks, or of a mean for each level.</summary>
    public double PValue(double[] sizes)
    {
        Trend trend = covariate.Levels is null ? Trend.Along(along, sizes) : Trend.Among(covariate, sizes);
        double left = trend.Count - trend.Degrees - 1;
        double ratio = trend.Explained / trend.Degrees / ((trend.Total - trend.Explained) / left);
        if (!(trend.Degrees > 0 && left > 0 && ratio > 1))
        {
            return 1;
        }

        var unexplained = new double[sizes.Length];
        trend.Fitted(unexplained);
        Spans.AddMultiple(unexplained, -1, sizes);
        double dependence = Math.Min(LargestDependence, sample.Neighbours.Dependence(along, unexplained));

        // The residuals of an absorbed level mirror each other.
        return Distributions.FisherUpperTail(ratio * sample.FreeShare / dependence, trend.Degrees, left);
    }

    private readonly record struct Size(double Beyond) : IOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T> => T.Sqrt(T.IfLess(T.All(BulkFit.Reach), T.Abs(value), T.All(Beyond), T.Abs(value)));
    }
}
