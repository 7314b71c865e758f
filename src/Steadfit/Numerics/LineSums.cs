using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// Least squares of the values that are not NaN on one covariate, which is taken from its first value so that a large centre
/// costs no digits.
/// </summary>
internal ref struct LineSums(double[] covariate, double[] values) : IKernel
{
    private double sumX, sumY, sumXX, sumXY, sumYY;

    public double Count { get; private set; }

    public readonly double Slope => Products / (sumXX - (sumX * sumX / Count));

    /// <summary>The line's value in the first row.</summary>
    public readonly double AtFirst => (sumY - (Slope * sumX)) / Count;

    public readonly double Explained => Slope * Products;

    /// <summary>The sum of squares about the mean.</summary>
    public readonly double Total => sumYY - (sumY * sumY / Count);

    private readonly double Products => sumXY - (sumX * sumY / Count);

    public static LineSums Of(double[] covariate, double[] values)
    {
        var sums = new LineSums(covariate, values);
        Simd.Run(ref sums, values.Length);
        return sums;
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        T count = default, x = default, y = default, xx = default, xy = default, yy = default;
        T origin = T.All(covariate[0]), infinity = T.All(double.PositiveInfinity);
        for (nint i = start; i < end; i += T.Count)
        {
            T value = T.Load(ref Simd.Origin(values), i), size = T.Abs(value);
            T at = T.IfLess(size, infinity, T.Load(ref Simd.Origin(covariate), i) - origin, default);
            value = T.IfLess(size, infinity, value, default);
            count += T.IfLess(size, infinity, T.All(1), default);
            (x, y) = (x + at, y + value);
            (xx, xy, yy) = (T.MultiplyAdd(at, at, xx), T.MultiplyAdd(at, value, xy), T.MultiplyAdd(value, value, yy));
        }

        (Count, sumX, sumY) = (Count + T.Sum(count), sumX + T.Sum(x), sumY + T.Sum(y));
        (sumXX, sumXY, sumYY) = (sumXX + T.Sum(xx), sumXY + T.Sum(xy), sumYY + T.Sum(yy));
    }
}
