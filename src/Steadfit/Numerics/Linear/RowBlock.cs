using System.Numerics;
using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>A cache-sized run of weighted rows, ready for <see cref="GramKernel"/> or <see cref="Householder"/>.</summary>
internal sealed class RowBlock
{
    public const int MostRows = 256;

    // Squeezing out the rows of weight 0 costs O(p) a row and saves O(p²), so it pays only for wide matrices.
    private const int FewestColumnsToSqueeze = 16;

    // Far enough for memory to answer in time.
    private const int RowsAhead = 64;

    // A thread keeps a block of each width up to this: a megabyte at most.
    private const int MostKeptColumns = 28;

    [ThreadStatic]
    private static RowBlock?[]? kept;

    public RowBlock(int rowCount, int columnCount)
        : this(
            new Matrix(Math.Min(MostRows, Simd.Pad(rowCount)) + Simd.MaxLanes, GramKernel.PadColumns(columnCount)), columnCount)
    {
    }

    private RowBlock(Matrix values, int columnCount)
    {
        (Values, ColumnCount) = (values, columnCount);
        for (int column = columnCount; column < Values.ColumnCount; column++)
        {
            Values[column].Clear();
        }
    }

    public Matrix Values { get; }

    public int ColumnCount { get; }

    /// <summary>The rows in use, a whole number of vectors.</summary>
    public int Length { get; private set; }

    public Span<double> this[int column] => Values[column][..Length];

    /// <summary>
    /// The thread's own, for a caller that is done with it before anything else runs. Null if it is too wide to keep.
    /// </summary>
    public static RowBlock? OfThread(int columnCount) =>
        columnCount > MostKeptColumns ? null : (kept ??= new RowBlock?[MostKeptColumns + 1])[columnCount] ??= Pinned(columnCount);

    /// <summary>
    /// Takes the rows from <paramref name="first"/> on, each times its root weight, with <paramref name="last"/> in place of
    /// the matrix's last column. Both spans are padded, the weights with zeros.
    /// </summary>
    public void Fill(Matrix rows, int first, ReadOnlySpan<double> rootWeights, ReadOnlySpan<double> last)
    {
        var kernel = new FillKernel(this, rows, first, rootWeights, last[..rootWeights.Length]);
        Simd.Run(ref kernel, rootWeights.Length);
    }

    /// <summary>Takes the listed rows, at most <see cref="MostRows"/>, unweighted.</summary>
    public void Fill(Matrix rows, ReadOnlySpan<int> chosen)
    {
        rows.CopyRows(chosen, Values);
        Truncate(chosen.Length);
    }

    /// <summary>Takes the rows from <paramref name="first"/> on, each times a factor of either sign. Those are padded.</summary>
    public void FillSigned(Matrix rows, int first, ReadOnlySpan<double> factors)
    {
        Length = factors.Length;
        for (int column = 0; column < ColumnCount; column++)
        {
            Spans.Multiply(factors, rows.Padded(column)[first..], this[column]);
        }
    }

    /// <summary>Declares that the caller has written the first <paramref name="length"/> rows.</summary>
    public void Truncate(int length)
    {
        Length = Simd.Pad(length);
        for (int column = 0; column < ColumnCount; column++)
        {
            Values[column][length..Length].Clear();
        }
    }

    /// <summary>The collector would move it off its cache lines.</summary>
    private static RowBlock Pinned(int columnCount)
    {
        (int rows, int columns) = (MostRows + Simd.MaxLanes, GramKernel.PadColumns(columnCount));
        double[] storage = GC.AllocateUninitializedArray<double>(Matrix.StorageLength(rows, columns), pinned: true);
        return new RowBlock(new Matrix(rows, columns, storage), columnCount);
    }

    internal readonly ref struct FillKernel(
        RowBlock block, Matrix rows, int first, ReadOnlySpan<double> rootWeights, ReadOnlySpan<double> last) : IKernel
    {
        private readonly ReadOnlySpan<double> rootWeights = rootWeights, last = last;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double weights = ref Simd.Origin(rootWeights);
            ref double x = ref Unsafe.Add(ref rows.Origin, first);
            ref double y = ref Simd.Origin(last);
            ref double packed = ref block.Values.Origin;
            nint from = rows.Stride, to = block.Values.Stride, leading = block.ColumnCount - 1, kept = 0;
            if (block.ColumnCount < FewestColumnsToSqueeze)
            {
                for (nint i = start; i < end; i += T.Count)
                {
                    T weight = T.Load(ref weights, i);
                    for (nint j = 0; j < leading; j++)
                    {
                        Simd.Prefetch(ref x, i + (j * from) + RowsAhead);
                        T.Store(weight * T.Load(ref x, i + (j * from)), ref packed, i + (j * to));
                    }

                    T.Store(weight * T.Load(ref y, i), ref packed, i + (leading * to));
                }

                block.Length = (int)end;
                return;
            }

            for (nint j = 0; j <= leading; j++)
            {
                ref double source = ref j < leading ? ref Unsafe.Add(ref x, j * from) : ref y;
                ref double destination = ref Unsafe.Add(ref packed, j * to);
                kept = 0;
                for (nint i = start; i < end; i += T.Count)
                {
                    T weight = T.Load(ref weights, i);
                    Simd.Prefetch(ref source, i + from);
                    uint bits = T.LessBits(default, weight);
                    T.StoreChosen(weight * T.Load(ref source, i), bits, ref destination, kept);
                    kept += BitOperations.PopCount(bits);
                }
            }

            block.Truncate((int)kept);
        }
    }
}
