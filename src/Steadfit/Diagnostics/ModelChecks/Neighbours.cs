using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>How alike the checked rows are to those that follow them in the data.</summary>
internal sealed class Neighbours
{
    // 0 for a row that is followed by its neighbour, and NaN for one that is not.
    private readonly double[] breaks;

    public Neighbours(int[] positions)
    {
        breaks = new double[positions.Length - 1];
        for (int i = 0; i < breaks.Length; i++)
        {
            breaks[i] = positions[i + 1] == positions[i] + 1 ? 0 : double.NaN;
        }
    }

    /// <summary>With the number of pairs that it rests on. A row whose value is NaN is left out.</summary>
    public (double Correlation, int Pairs) Correlation(double[] values)
    {
        double total = Spans.Sum(values, new KeptBelow(double.PositiveInfinity, 0)), count = Spans.Sum(values, new IsFinite());
        var sums = new PairSums(values, breaks, total / count);
        Simd.Run(ref sums, breaks.Length);
        return (sums.Squares > 0 ? 2 * sums.Products / sums.Squares : 0, (int)sums.Pairs);
    }

    /// <summary>
    /// How many times larger the variance of Σab is than it would be in independent rows, if both are autoregressive.
    /// </summary>
    public double Dependence(double[] first, double[] second)
    {
        double ofSecond = Beyond(Correlation(second)), both = ofSecond == 0 ? 0 : Beyond(Correlation(first)) * ofSecond;
        return (1 + both) / (1 - both);

        // Less its standard error, so that independent rows seldom pay.
        static double Beyond((double Correlation, int Pairs) found) =>
            Math.Max(0, found.Correlation - (1 / Math.Sqrt(found.Pairs)));
    }

    private ref struct PairSums(double[] values, double[] breaks, double mean) : IKernel
    {
        public double Products { get; private set; }

        public double Squares { get; private set; }

        public double Pairs { get; private set; }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            T products = default, squares = default, pairs = default, infinity = T.All(double.PositiveInfinity);
            for (nint i = start; i < end; i += T.Count)
            {
                T now = T.Load(ref Simd.Origin(values), i) - T.All(mean), next =
                    T.Load(ref Simd.Origin(values), i + 1) - T.All(mean);
                T size = T.Abs(now + next + T.Load(ref Simd.Origin(breaks), i));
                products += T.IfLess(size, infinity, now * next, default);
                squares += T.IfLess(size, infinity, T.MultiplyAdd(now, now, next * next), default);
                pairs += T.IfLess(size, infinity, T.All(1), default);
            }

            (Products, Squares, Pairs) = (Products + T.Sum(products), Squares + T.Sum(squares), Pairs + T.Sum(pairs));
        }
    }
}
