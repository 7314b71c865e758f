using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Turns rows into columns, a block at a time, so that the source is read from memory only once.</summary>
internal static class RowMajor
{
    private const int CellsInCache = 2048, FewestRows = 32;

    /// <summary>An array for each column.</summary>
    public static double[][] ToArrays(ReadOnlySpan<double> cells, int rows, int width)
    {
        double[][] columns = ArrayDesign.NewColumns(rows, width);
        Transpose(cells, rows, Array.ConvertAll(columns, column => column.AsMemory()));
        return columns;
    }

    /// <summary>
    /// Columns of one array, which is far cheaper to get than many: see <see cref="HugePages"/>. Null unless all are finite.
    /// </summary>
    public static ColumnValues[]? ToFiniteColumns(ReadOnlySpan<double> cells, int rows, int width)
    {
        double[] block = HugePages.Allocate(rows * width);
        var targets = new Memory<double>[width];
        var columns = new ColumnValues[width];
        for (int j = 0; j < width; j++)
        {
            (targets[j], columns[j]) = (block.AsMemory(j * rows, rows), new ColumnValues(block, j * rows, rows));
        }

        return Transpose(cells, rows, targets) ? columns : null;
    }

    /// <summary>Whether every value is finite.</summary>
    private static bool Transpose(ReadOnlySpan<double> cells, int rows, Memory<double>[] columns)
    {
        int width = columns.Length, blockRows = Math.Max(FewestRows, CellsInCache / Math.Max(width, 1)) & -Simd.MaxLanes;
        bool isFinite = true;
        for (int start = 0; start < rows; start += blockRows)
        {
            int count = Math.Min(blockRows, rows - start);
            ReadOnlySpan<double> block = cells.Slice(start * width, count * width);
            isFinite &= Finite.IndexOfOther(block) < 0;
            for (int j = 0; j < width; j++)
            {
                Gather(block[j..], width, columns[j].Span.Slice(start, count));
            }
        }

        return isFinite;
    }

    [MethodImpl(Simd.Hot)]
    private static void Gather(ReadOnlySpan<double> source, nint stride, Span<double> target)
    {
        ref double from = ref MemoryMarshal.GetReference(source);
        ref double to = ref MemoryMarshal.GetReference(target);
        nint i = 0, at = 0;
        for (; i + 4 <= target.Length; i += 4, at += 4 * stride)
        {
            ref double row = ref Unsafe.Add(ref from, at);
            Vector128.Create(row, Unsafe.Add(ref row, stride)).StoreUnsafe(ref to, (nuint)i);
            Vector128.Create(Unsafe.Add(ref row, 2 * stride), Unsafe.Add(ref row, 3 * stride)).StoreUnsafe(ref to, (nuint)i + 2);
        }

        for (; i < target.Length; i++, at += stride)
        {
            target[(int)i] = source[(int)at];
        }
    }
}
