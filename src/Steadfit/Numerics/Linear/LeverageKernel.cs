using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// The squared length of each row after whitening, ‖x R⁻¹‖²: a hat value, or a squared Mahalanobis distance up to scale.
/// <c>inverse</c> is as <see cref="Triangle.Invert"/> writes it. Overflow saturates as it does for residuals.
/// </summary>
internal readonly ref struct LeverageKernel(
    Matrix rows, int first, ReadOnlySpan<double> inverse, int size, Span<double> leverages)
    : IKernel
{
    private readonly ReadOnlySpan<double> inverse = inverse, leverages = leverages;

    public static void Compute(Matrix rows, int first, ReadOnlySpan<double> inverse, int size, Span<double> leverages)
    {
        var kernel = new LeverageKernel(rows, first, inverse[..Triangle.PackedLength(size)], size, leverages);
        Simd.Run(ref kernel, leverages.Length);
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref Unsafe.Add(ref rows.Origin, first);
        ref double factors = ref Simd.Origin(inverse);
        ref double result = ref Simd.Origin(leverages);
        nint stride = rows.Stride, columns = size, i = start;
        for (; i + (4 * T.Count) <= end; i += 4 * T.Count)
        {
            T h0 = default, h1 = default, h2 = default, h3 = default;
            for (nint k = 0, next = 0; k < columns; k++)
            {
                T z0 = default, z1 = default, z2 = default, z3 = default;
                for (nint j = 0; j <= k; j++)
                {
                    T factor = T.All(Unsafe.Add(ref factors, next++));
                    ref double entries = ref Unsafe.Add(ref x, i + (j * stride));
                    z0 = T.MultiplyAdd(factor, T.Load(ref entries, 0), z0);
                    z1 = T.MultiplyAdd(factor, T.Load(ref entries, T.Count), z1);
                    z2 = T.MultiplyAdd(factor, T.Load(ref entries, 2 * T.Count), z2);
                    z3 = T.MultiplyAdd(factor, T.Load(ref entries, 3 * T.Count), z3);
                }

                h0 = T.MultiplyAdd(z0, z0, h0);
                h1 = T.MultiplyAdd(z1, z1, h1);
                h2 = T.MultiplyAdd(z2, z2, h2);
                h3 = T.MultiplyAdd(z3, z3, h3);
            }

            Finish(h0, ref result, i);
            Finish(h1, ref result, i + T.Count);
            Finish(h2, ref result, i + (2 * T.Count));
            Finish(h3, ref result, i + (3 * T.Count));
        }

        for (; i < end; i += T.Count)
        {
            T h = default;
            for (nint k = 0, next = 0; k < columns; k++)
            {
                T z = default;
                for (nint j = 0; j <= k; j++)
                {
                    z = T.MultiplyAdd(T.All(Unsafe.Add(ref factors, next++)), T.Load(ref x, i + (j * stride)), z);
                }

                h = T.MultiplyAdd(z, z, h);
            }

            Finish(h, ref result, i);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Finish<T>(T leverage, ref double result, nint i)
        where T : struct, ILanes<T>
    {
        T largest = T.All(ResidualKernel.Largest);
        T.Store(T.IfLess(leverage, largest, leverage, largest), ref result, i);
    }
}
