using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// Projects the rows from <c>first</c> on onto several directions, each over as many leading columns as it has entries,
/// and adds their weighted squares to <c>lengths</c>. A row of weight 0 gets 0, since it may hold a sentinel. Spans are padded.
/// No direction may be shorter than the one before it.
/// </summary>
internal readonly ref struct ProjectionKernel(
    Matrix rows, int first, double[][] directions, ReadOnlySpan<double> rootWeights, Matrix projections, Span<double> lengths)
    : IKernel
{
    private readonly ReadOnlySpan<double> rootWeights = rootWeights, lengths = lengths;

    public static void Compute(
        Matrix rows, int first, double[][] directions, ReadOnlySpan<double> rootWeights, Matrix projections, Span<double> lengths)
    {
        var kernel = new ProjectionKernel(rows, first, directions, rootWeights, projections, lengths[..rootWeights.Length]);
        Simd.Run(ref kernel, rootWeights.Length);
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref Unsafe.Add(ref rows.Origin, first);
        ref double roots = ref Simd.Origin(rootWeights);
        ref double sums = ref Simd.Origin(lengths);
        nint stride = rows.Stride, i = start, outStride = projections.Stride;

        // A few vectors of rows stay in the first cache while every direction passes over them.
        for (; i + (4 * T.Count) <= end; i += 4 * T.Count)
        {
            ref double to = ref Unsafe.Add(ref projections.Origin, i);
            ref double root = ref Unsafe.Add(ref roots, i);
            T h0 = T.Load(ref sums, i), h1 = T.Load(ref sums, i + T.Count);
            T h2 = T.Load(ref sums, i + (2 * T.Count)), h3 = T.Load(ref sums, i + (3 * T.Count));
            for (int k = 0; k < directions.Length; k += 2)
            {
                // Two directions share each load. An odd one out is taken twice, and stored once.
                double[] shorter = directions[k], longer = directions[Math.Min(k + 1, directions.Length - 1)];
                T a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
                for (int j = 0; j < longer.Length; j++)
                {
                    T a = T.All(j < shorter.Length ? shorter[j] : 0), b = T.All(longer[j]);
                    ref double entries = ref Unsafe.Add(ref x, i + (j * stride));
                    T x0 = T.Load(ref entries, 0), x1 = T.Load(ref entries, T.Count);
                    T x2 = T.Load(ref entries, 2 * T.Count), x3 = T.Load(ref entries, 3 * T.Count);
                    a0 = T.MultiplyAdd(a, x0, a0);
                    b0 = T.MultiplyAdd(b, x0, b0);
                    a1 = T.MultiplyAdd(a, x1, a1);
                    b1 = T.MultiplyAdd(b, x1, b1);
                    a2 = T.MultiplyAdd(a, x2, a2);
                    b2 = T.MultiplyAdd(b, x2, b2);
                    a3 = T.MultiplyAdd(a, x3, a3);
                    b3 = T.MultiplyAdd(b, x3, b3);
                }

                for (nint ahead = 4 * T.Count; ahead < 8 * T.Count; ahead += Simd.MaxLanes)
                {
                    Simd.Prefetch(ref x, i + (k * stride) + ahead);
                    Simd.Prefetch(ref x, i + ((k + 1) * stride) + ahead);
                }

                nint at = k * outStride;
                h0 = Finish(a0, T.Load(ref root, 0), h0, ref to, at);
                h1 = Finish(a1, T.Load(ref root, T.Count), h1, ref to, at + T.Count);
                h2 = Finish(a2, T.Load(ref root, 2 * T.Count), h2, ref to, at + (2 * T.Count));
                h3 = Finish(a3, T.Load(ref root, 3 * T.Count), h3, ref to, at + (3 * T.Count));
                if (k + 1 < directions.Length)
                {
                    at += outStride;
                    h0 = Finish(b0, T.Load(ref root, 0), h0, ref to, at);
                    h1 = Finish(b1, T.Load(ref root, T.Count), h1, ref to, at + T.Count);
                    h2 = Finish(b2, T.Load(ref root, 2 * T.Count), h2, ref to, at + (2 * T.Count));
                    h3 = Finish(b3, T.Load(ref root, 3 * T.Count), h3, ref to, at + (3 * T.Count));
                }
            }

            T.Store(h0, ref sums, i);
            T.Store(h1, ref sums, i + T.Count);
            T.Store(h2, ref sums, i + (2 * T.Count));
            T.Store(h3, ref sums, i + (3 * T.Count));
        }

        for (; i < end; i += T.Count)
        {
            T h = T.Load(ref sums, i);
            for (int k = 0; k < directions.Length; k++)
            {
                T z = default;
                for (int j = 0; j < directions[k].Length; j++)
                {
                    z = T.MultiplyAdd(T.All(directions[k][j]), T.Load(ref x, i + (j * stride)), z);
                }

                h = Finish(z, T.Load(ref roots, i), h, ref projections.Origin, i + (k * outStride));
            }

            T.Store(h, ref sums, i);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static T Finish<T>(T projection, T root, T length, ref double to, nint at)
        where T : struct, ILanes<T>
    {
        projection = T.IfLess(default, root, projection, default);
        T.Store(projection, ref to, at);
        return T.MultiplyAdd(projection * root, projection * root, length);
    }
}
