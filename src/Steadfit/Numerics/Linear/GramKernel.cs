using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>Adds a block's cross products to the upper half of a matrix, in tiles that fit in sixteen registers.</summary>
internal readonly ref struct GramKernel(RowBlock block, Triangle gram, Matrix? plain = null, int first = 0) : IKernel
{
    private const int Tile = 4;

    public static int PadColumns(int columnCount) => (columnCount + Tile - 1) & -Tile;

    public static void Accumulate(RowBlock block, Triangle gram)
    {
        var kernel = new GramKernel(block, gram);
        Simd.Run(ref kernel, block.Length);
    }

    /// <summary>
    /// Weights that may be negative have no root. So the block holds them whole, and is multiplied by the same rows without them,
    /// from <paramref name="first"/> on. If it has an odd number of columns, <paramref name="plain"/> must have one more.
    /// </summary>
    public static void AccumulateSigned(RowBlock block, Matrix plain, int first, Triangle gram)
    {
        var kernel = new GramKernel(block, gram, plain, first);
        Simd.Run(ref kernel, block.Length);
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref block.Values.Origin;
        ref double y = ref plain is null ? ref x : ref Unsafe.Add(ref plain.Origin, first);
        ref double g = ref gram.Origin;
        nint stride = block.Values.Stride, width = gram.Stride, columns = block.ColumnCount;
        nint rightStride = plain?.Stride ?? stride;
        for (nint j = 0; j < columns; j += Tile)
        {
            ref double left = ref Unsafe.Add(ref x, j * stride);
            if (plain is null)
            {
                Diagonal<T>(ref left, stride, end, ref Unsafe.Add(ref g, (j * width) + j), width);
            }

            for (nint k = plain is null ? j + Tile : j; k < columns; k += 2)
            {
                ref double right = ref Unsafe.Add(ref y, k * rightStride);
                FourByTwo<T>(ref left, stride, ref right, rightStride, end, ref Unsafe.Add(ref g, (j * width) + k), width);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void Diagonal<T>(ref double x, nint stride, nint length, ref double g, nint width)
        where T : struct, ILanes<T>
    {
        T aa = default, ab = default, ac = default, ad = default, bb = default;
        T bc = default, bd = default, cc = default, cd = default, dd = default;
        for (nint i = 0; i < length; i += T.Count)
        {
            T a = T.Load(ref x, i), b = T.Load(ref x, i + stride);
            T c = T.Load(ref x, i + (2 * stride)), d = T.Load(ref x, i + (3 * stride));
            aa = T.MultiplyAdd(a, a, aa);
            ab = T.MultiplyAdd(a, b, ab);
            ac = T.MultiplyAdd(a, c, ac);
            ad = T.MultiplyAdd(a, d, ad);
            bb = T.MultiplyAdd(b, b, bb);
            bc = T.MultiplyAdd(b, c, bc);
            bd = T.MultiplyAdd(b, d, bd);
            cc = T.MultiplyAdd(c, c, cc);
            cd = T.MultiplyAdd(c, d, cd);
            dd = T.MultiplyAdd(d, d, dd);
        }

        AddPair(aa, ab, ref g, 0);
        AddPair(ac, ad, ref g, 2);
        AddPair(bb, bc, ref g, width + 1);
        AddPair(cc, cd, ref g, (2 * width) + 2);
        Unsafe.Add(ref g, width + 3) += T.Sum(bd);
        Unsafe.Add(ref g, (3 * width) + 3) += T.Sum(dd);
    }

    [MethodImpl(Simd.Hot)]
    private static void FourByTwo<T>(ref double x, nint stride, ref double y, nint yStride, nint length, ref double g, nint width)
        where T : struct, ILanes<T>
    {
        T au = default, av = default, bu = default, bv = default, cu = default, cv = default, du = default, dv = default;
        for (nint i = 0; i < length; i += T.Count)
        {
            T u = T.Load(ref y, i), v = T.Load(ref y, i + yStride);
            T a = T.Load(ref x, i), b = T.Load(ref x, i + stride);
            T c = T.Load(ref x, i + (2 * stride)), d = T.Load(ref x, i + (3 * stride));
            au = T.MultiplyAdd(a, u, au);
            av = T.MultiplyAdd(a, v, av);
            bu = T.MultiplyAdd(b, u, bu);
            bv = T.MultiplyAdd(b, v, bv);
            cu = T.MultiplyAdd(c, u, cu);
            cv = T.MultiplyAdd(c, v, cv);
            du = T.MultiplyAdd(d, u, du);
            dv = T.MultiplyAdd(d, v, dv);
        }

        AddPair(au, av, ref g, 0);
        AddPair(bu, bv, ref g, width);
        AddPair(cu, cv, ref g, 2 * width);
        AddPair(du, dv, ref g, 3 * width);
    }

    [MethodImpl(Simd.Inline)]
    private static void AddPair<T>(T first, T second, ref double g, nint offset)
        where T : struct, ILanes<T>
    {
        Unsafe.Add(ref g, offset) += T.Sum(first);
        Unsafe.Add(ref g, offset + 1) += T.Sum(second);
    }
}
