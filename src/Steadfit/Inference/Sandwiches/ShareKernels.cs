using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Turns a block's scores, which must hold its standardised residuals, into their sizes, and its slopes into marks of the rows
/// whose error is seen. The scratch column, which must hold the response, becomes the fitted value of those rows.
/// </summary>
internal readonly ref struct SeenSizeKernel(ScoreBlock block, double scale) : IKernel
{
    // In scales. A larger residual counts as this, so that one outlier is no evidence.
    private const double LargestSize = 3;

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double roots = ref block.RootWeights[0], leverages = ref block.Leverages[0];
        ref double sizes = ref block.Scores[0], marks = ref block.Slopes[0], fitted = ref block.Scratch[0];
        T one = T.All(1), whole = T.All(WhitenedScores.WholeLeverage), largest = T.All(LargestSize);
        for (nint i = start; i < end; i += T.Count)
        {
            T leverage = T.Load(ref leverages, i), residual = T.Load(ref sizes, i);
            T seen = T.IfLess(whole, leverage, default, T.IfLess(default, T.Load(ref roots, i), one, default));
            T size = T.Abs(residual) / T.Sqrt(one - leverage);
            T.Store(seen, ref marks, i);
            T.Store(T.IfLess(default, seen, T.Load(ref fitted, i) - (residual * T.All(scale)), default), ref fitted, i);
            T.Store(seen * T.IfLess(size, largest, size, largest), ref sizes, i);
        }
    }
}

/// <summary>
/// Sums over a block, after <see cref="SeenSizeKernel"/>, of one contrast's influences u: its shares wu², their squares, and for
/// the rows that are seen u, u², u⁴, and u and u² times the size.
/// </summary>
internal ref struct ShareKernel(ScoreBlock block, ReadOnlySpan<double> influences) : IKernel
{
    private readonly ReadOnlySpan<double> influences = influences;

    public (double Sum, double Squares) Shares { get; private set; }

    public (double First, double Second, double Fourth) Powers { get; private set; }

    public (double First, double Second) TimesSize { get; private set; }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double roots = ref block.RootWeights[0], sizes = ref block.Scores[0], marks = ref block.Slopes[0];
        ref double values = ref Simd.Origin(influences);
        T shares = default, squaredShares = default, first = default, second = default, fourth = default;
        T firstBySize = default, secondBySize = default;
        for (nint i = start; i < end; i += T.Count)
        {
            T u = T.Load(ref values, i), seen = T.Load(ref marks, i), size = T.Load(ref sizes, i);
            T share = u * T.Load(ref roots, i);
            share *= share;
            shares += share;

            // The variance of a row that is alone is pooled, so it adds no noise.
            squaredShares = T.MultiplyAdd(share * seen, share, squaredShares);
            u *= seen;
            T square = u * u;
            first += u;
            second += square;
            fourth = T.MultiplyAdd(square, square, fourth);
            firstBySize = T.MultiplyAdd(u, size, firstBySize);
            secondBySize = T.MultiplyAdd(square, size, secondBySize);
        }

        Shares = (T.Sum(shares), T.Sum(squaredShares));
        Powers = (T.Sum(first), T.Sum(second), T.Sum(fourth));
        TimesSize = (T.Sum(firstBySize), T.Sum(secondBySize));
    }
}
