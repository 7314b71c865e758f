using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>Adds X'v to some sums, for as many leading columns X of a matrix from row <c>first</c> on.</summary>
internal readonly ref struct ColumnSums(Matrix rows, int first, ReadOnlySpan<double> factors, Span<double> sums) : IKernel
{
    private readonly ReadOnlySpan<double> factors = factors;
    private readonly Span<double> sums = sums;

    public static void Add(Matrix rows, int first, ReadOnlySpan<double> factors, Span<double> sums)
    {
        var kernel = new ColumnSums(rows, first, factors, sums);
        Simd.Run(ref kernel, factors.Length);
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref Unsafe.Add(ref rows.Origin, first);
        ref double v = ref Simd.Origin(factors);
        nint stride = rows.Stride, last = sums.Length - 1;

        // Four columns share each load of v. Past the last column, that one is summed again and the sum dropped.
        for (int j = 0; j <= last; j += 4)
        {
            ref double a = ref Unsafe.Add(ref x, j * stride), b = ref Unsafe.Add(ref x, Math.Min(j + 1, last) * stride);
            ref double c = ref Unsafe.Add(ref x, Math.Min(j + 2, last) * stride);
            ref double d = ref Unsafe.Add(ref x, Math.Min(j + 3, last) * stride);
            T s0 = default, s1 = default, s2 = default, s3 = default;
            for (nint i = start; i < end; i += T.Count)
            {
                T factor = T.Load(ref v, i);
                s0 = T.MultiplyAdd(factor, T.Load(ref a, i), s0);
                s1 = T.MultiplyAdd(factor, T.Load(ref b, i), s1);
                s2 = T.MultiplyAdd(factor, T.Load(ref c, i), s2);
                s3 = T.MultiplyAdd(factor, T.Load(ref d, i), s3);
            }

            ReadOnlySpan<double> found = [T.Sum(s0), T.Sum(s1), T.Sum(s2), T.Sum(s3)];
            for (int k = 0; k < 4 && j + k <= last; k++)
            {
                sums[j + k] += found[k];
            }
        }
    }
}
