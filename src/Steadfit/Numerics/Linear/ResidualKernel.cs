using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// <c>target - X b</c> for the matrix's leading columns X, from row <c>first</c> on; without a target, <c>-X b</c>.
/// Overflow saturates at ±<see cref="Largest"/>, so that a sentinel in the data gives a huge residual and never NaN.
/// </summary>
internal readonly ref struct ResidualKernel(
    Matrix rows, int first, ReadOnlySpan<double> coefficients, ReadOnlySpan<double> target, Span<double> residuals) : IKernel
{
    public const double Largest = 1e305;

    private readonly ReadOnlySpan<double> coefficients = coefficients, target = target, residuals = residuals;

    public static void Compute(
        Matrix rows, int first, ReadOnlySpan<double> coefficients, ReadOnlySpan<double> target, Span<double> residuals)
    {
        var kernel = new ResidualKernel(rows, first, coefficients, target, residuals);
        Simd.Run(ref kernel, residuals.Length);
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref Unsafe.Add(ref rows.Origin, first);
        ref double y = ref Simd.Origin(target);
        ref double r = ref Simd.Origin(residuals);
        ReadOnlySpan<double> b = coefficients;
        bool hasTarget = !target.IsEmpty;
        nint stride = rows.Stride, i = start;

        // Four independent sums keep the multiply-add units busy.
        for (; i + (4 * T.Count) <= end; i += 4 * T.Count)
        {
            T s0 = default, s1 = default, s2 = default, s3 = default;
            ref double column = ref Unsafe.Add(ref x, i);
            for (int j = 0; j < b.Length; j++)
            {
                T factor = T.All(b[j]);
                ref double entries = ref Unsafe.Add(ref column, j * stride);
                s0 = T.MultiplyAdd(factor, T.Load(ref entries, 0), s0);
                s1 = T.MultiplyAdd(factor, T.Load(ref entries, T.Count), s1);
                s2 = T.MultiplyAdd(factor, T.Load(ref entries, 2 * T.Count), s2);
                s3 = T.MultiplyAdd(factor, T.Load(ref entries, 3 * T.Count), s3);
            }

            Finish(s0, hasTarget, ref y, ref r, i);
            Finish(s1, hasTarget, ref y, ref r, i + T.Count);
            Finish(s2, hasTarget, ref y, ref r, i + (2 * T.Count));
            Finish(s3, hasTarget, ref y, ref r, i + (3 * T.Count));
        }

        for (; i < end; i += T.Count)
        {
            T sum = default;
            for (int j = 0; j < b.Length; j++)
            {
                sum = T.MultiplyAdd(T.All(b[j]), T.Load(ref x, i + (j * stride)), sum);
            }

            Finish(sum, hasTarget, ref y, ref r, i);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Finish<T>(T fitted, bool hasTarget, ref double target, ref double residuals, nint i)
        where T : struct, ILanes<T>
    {
        T residual = (hasTarget ? T.Load(ref target, i) : default) - fitted;
        residual = T.IfLess(residual, T.All(Largest), residual, T.All(Largest));
        T.Store(T.IfLess(T.All(-Largest), residual, residual, T.All(-Largest)), ref residuals, i);
    }
}
