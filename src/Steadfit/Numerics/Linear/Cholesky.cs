using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>Turns a Gram matrix into its factor in place, or gives up when squaring the data has cost too many digits.</summary>
internal ref struct Cholesky(Triangle gram, int pivots, double leastPivotShare) : IKernel
{
    /// <summary>A pivot this small a share of its column's sum of squares leaves about eight good digits.</summary>
    public const double HalfTheDigits = 1e-8;

    /// <summary>With every pivot above this share, the normal equations are as accurate as QR.</summary>
    public const double AllTheDigits = 0.05;

    private const int MostPivotsOnStack = 128;

    public bool Succeeded { get; private set; }

    /// <summary>
    /// Factors the leading <paramref name="pivots"/> columns, carrying any later ones along as right-hand sides.
    /// </summary>
    public static bool TryFactor(Triangle gram, int pivots, double leastPivotShare = HalfTheDigits)
    {
        var kernel = new Cholesky(gram, pivots, leastPivotShare);
        Simd.Run(ref kernel, Simd.Pad(gram.Size));
        return kernel.Succeeded;
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double g = ref gram.Origin;
        nint stride = gram.Stride, count = pivots, last = gram.Size - 1;
        Span<double> squares = count <= MostPivotsOnStack ? stackalloc double[MostPivotsOnStack] : new double[count];
        for (int k = 0; k < count; k++)
        {
            squares[k] = Unsafe.Add(ref g, (k * stride) + k);
        }

        for (nint k = 0; k < count; k++)
        {
            ref double row = ref Unsafe.Add(ref g, k * stride);
            double pivot = Unsafe.Add(ref row, k), square = squares[(int)k];
            if (square == 0)
            {
                // A factor level with no row here: dependent, and exactly so.
                gram.Row((int)k).Clear();
                continue;
            }

            if (!(pivot > leastPivotShare * square && pivot > 1e-280 && double.IsFinite(Unsafe.Add(ref row, last))))
            {
                return;
            }

            double reciprocal = -1 / pivot;
            for (nint i = k + 1; i < count; i++)
            {
                double factor = Unsafe.Add(ref row, i) * reciprocal;
                Spans.AddMultipleKernel.Run<T>(ref Unsafe.Add(ref g, i * stride), factor, ref row, i & -T.Count, end);
            }

            T scale = T.All(Math.Sqrt(-reciprocal));
            for (nint j = k & -T.Count; j < end; j += T.Count)
            {
                T.Store(T.Load(ref row, j) * scale, ref row, j);
            }
        }

        Succeeded = true;
    }
}
