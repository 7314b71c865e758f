using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Steadfit.Numerics;

/// <summary>
/// A dense matrix stored column by column. Each column starts on a cache line and is followed by zeros up to a whole
/// number of vectors, so that kernels need no tail. The entries themselves start undefined.
/// </summary>
internal sealed class Matrix
{
    private double[] storage;
    private int offset;

    public Matrix(int rowCount, int columnCount)
        : this(rowCount, columnCount, HugePages.Allocate(StorageLength(rowCount, columnCount)))
    {
    }

    /// <summary>In an array of at least <see cref="StorageLength"/>.</summary>
    public unsafe Matrix(int rowCount, int columnCount, double[] storage)
    {
        RowCount = rowCount;
        ColumnCount = columnCount;
        Stride = StrideOf(rowCount);
        this.storage = storage;

        // Should the collector move a small array, it loses its alignment and some speed, but no result changes.
        offset = (int)(-(nint)Unsafe.AsPointer(ref storage[0]) & 63) / sizeof(double);
        for (int column = 0; column < columnCount; column++)
        {
            storage.AsSpan(offset + (column * Stride) + rowCount, Stride - rowCount).Clear();
        }
    }

    public int RowCount { get; }

    public int ColumnCount { get; private set; }

    public int Stride { get; }

    public ref double Origin => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), offset);

    public Span<double> this[int column]
    {
        [MethodImpl(Simd.Inline)]
        get => storage.AsSpan(offset + (column * Stride), RowCount);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(Simd.Inline)]
        get => ref storage[offset + (column * Stride) + row];
    }

    public static int StorageLength(int rowCount, int columnCount) => checked((StrideOf(rowCount) * columnCount) + Simd.MaxLanes);

    /// <summary>Ends the matrix, so that asking for a column fails and does not touch the next owner's numbers.</summary>
    public double[] GiveUpStorage() => Interlocked.Exchange(ref storage, null!);

    /// <summary>The column with its padding, for a kernel that maps 0 to 0 or ignores it.</summary>
    [MethodImpl(Simd.Inline)]
    public Span<double> Padded(int column) => storage.AsSpan(offset + (column * Stride), Simd.Pad(RowCount));

    /// <summary>Copies as many of the row's leading entries as fit.</summary>
    [MethodImpl(Simd.Inline)]
    public void CopyRow(int row, Span<double> destination)
    {
        for (int column = 0; column < destination.Length; column++)
        {
            destination[column] = this[row, column];
        }
    }

    /// <summary>Some columns of the same storage, within those that it was made for.</summary>
    public Matrix WithColumns(int count, int first = 0)
    {
        var view = (Matrix)MemberwiseClone();
        (view.ColumnCount, view.offset) = (count, offset + (first * Stride));
        return view;
    }

    public Matrix TakeRows(ReadOnlySpan<int> rows, Lease? lease = null)
    {
        Matrix taken = lease?.Take(rows.Length, ColumnCount) ?? new Matrix(rows.Length, ColumnCount);
        CopyRows(rows, taken);
        return taken;
    }

    /// <summary>Copies the given rows to the first rows of <paramref name="destination"/>.</summary>
    public void CopyRows(ReadOnlySpan<int> rows, Matrix destination)
    {
        for (int column = 0; column < ColumnCount; column++)
        {
            CopyRows(rows, destination, column);
        }
    }

    public void CopyRows(ReadOnlySpan<int> rows, Matrix destination, int column)
    {
        Span<double> from = this[column], to = destination[column][..rows.Length];
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = from[rows[i]];
        }
    }

    public Matrix TakeColumns(ReadOnlySpan<int> columns)
    {
        var taken = new Matrix(RowCount, columns.Length);
        for (int j = 0; j < columns.Length; j++)
        {
            this[columns[j]].CopyTo(taken[j]);
        }

        return taken;
    }

    // An odd number of cache lines apart, the columns do not compete for the same cache sets.
    private static int StrideOf(int rowCount) => Simd.Pad(rowCount) | Simd.MaxLanes;
}
