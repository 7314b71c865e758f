using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// Projects the rows from <c>first</c> on onto several directions, each over as many leading columns as it has entries,
/// and adds their weighted squares to <c>lengths</c>. A row of weight 0 gets 0, since it may hold a sentinel. Spans are padded.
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
            nint at = 0;
            foreach (double[] direction in directions)
            {
                T z0 = default, z1 = default, z2 = default, z3 = default;
                for (int j = 0; j < direction.Length; j++)
                {
                    T factor = T.All(direction[j]);
                    ref double entries = ref Unsafe.Add(ref x, i + (j * stride));
                    z0 = T.MultiplyAdd(factor, T.Load(ref entries, 0), z0);
                    z1 = T.MultiplyAdd(factor, T.Load(ref entries, T.Count), z1);
                    z2 = T.MultiplyAdd(factor, T.Load(ref entries, 2 * T.Count), z2);
                    z3 = T.MultiplyAdd(factor, T.Load(ref entries, 3 * T.Count), z3);
                }

                h0 = Finish(z0, T.Load(ref root, 0), h0, ref to, at);
                h1 = Finish(z1, T.Load(ref root, T.Count), h1, ref to, at + T.Count);
                h2 = Finish(z2, T.Load(ref root, 2 * T.Count), h2, ref to, at + (2 * T.Count));
                h3 = Finish(z3, T.Load(ref root, 3 * T.Count), h3, ref to, at + (3 * T.Count));
                at += outStride;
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
