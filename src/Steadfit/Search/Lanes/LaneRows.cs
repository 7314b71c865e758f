using System.Numerics;
using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// A sample in single precision, row by row, for <see cref="LaneFitter"/>. The columns that are mostly 0 come first and stay so.
/// Each other one, and the response, is freed of those before it, so that collinear data needs no more digits than a float has.
/// </summary>
internal sealed class LaneRows
{
    /// <summary>The rows are padded with zeros to a multiple of this.</summary>
    public const int RowsPerPass = 4;

    /// <summary>Beyond these, the buffers of all the lanes fall out of the cache.</summary>
    public const int MostColumns = 128, MostRows = 8000;

    // Products of two entries, summed over the rows, must stay within the range of a float.
    private const double LargestEntry = 1e12;

    // A row with a larger entry counts for less in the change of basis, so that a few remote ones do not set it.
    private const double OrdinaryEntry = 8;

    private readonly int[] order;
    private readonly double[] units, scratch;

    // For each dense column, and the response, the multiples of the earlier columns that were taken from it.
    private readonly double[][] parts;

    private LaneRows(Matrix rows)
    {
        (RowCount, Size) = (rows.RowCount, rows.ColumnCount - 1);
        int[] counts = new int[Size], everyRow = new int[RowCount];
        for (int j = 0; j < Size; j++)
        {
            counts[j] = RowCount - Spans.CountWithin(rows[j], 0);
            SparseCount += 2 * counts[j] <= RowCount ? 1 : 0;
        }

        order = [.. RadixSort.Order(Array.ConvertAll(counts, count => 2 * count <= RowCount ? count : (double)RowCount)), Size];
        (units, scratch, parts, Supports) = (new double[Size], new double[Size], new double[Size + 1][], new int[Size][]);
        Entries = new float[((RowCount + RowsPerPass) * (Size + 1)) + LaneGram.TileWidth];
        RowSets.Number(everyRow);
        Matrix columns = rows.TakeColumns(order);
        Triangle factor = Factorize(columns);
        for (int j = Size; j >= 0; j--)
        {
            bool isRedundant = j < Size && factor.IsDependent(j);
            parts[j] = j >= SparseCount || isRedundant ? new double[j] : [];
            factor.Regress(j, parts[j]);
            ResidualKernel.Compute(columns, 0, parts[j], columns.Padded(j), columns.Padded(j));
            if (j < Size)
            {
                units[j] = j < SparseCount || isRedundant ? 1 : Math.Abs(factor[j, j]) / Math.Sqrt(RowCount);
                Supports[j] = isRedundant ? [] : j < SparseCount ? Positions.Beyond(columns[j], 0) : everyRow;
            }

            Store(columns[j], j, isRedundant ? 0 : j < Size ? 1 / units[j] : 1);
        }
    }

    public int RowCount { get; }

    public int Size { get; }

    public int SparseCount { get; }

    /// <summary>Each row's <see cref="Size"/> entries and its response.</summary>
    public float[] Entries { get; }

    /// <summary>The rows in which each column is not 0. None for a column that these rows make redundant.</summary>
    public int[][] Supports { get; }

    private bool IsInRange { get; set; } = true;

    /// <summary>Null if floats cannot hold these rows, or would be no faster.</summary>
    public static LaneRows? From(Matrix rows) =>
        Vector.IsHardwareAccelerated && rows is { ColumnCount: > 1 and <= MostColumns, RowCount: <= MostRows }
        && new LaneRows(rows) is { IsInRange: true } made
            ? made
            : null;

    /// <summary>Writes working coefficients, in this basis, to every <paramref name="stride"/>th float.</summary>
    public void ToLane(ReadOnlySpan<double> coefficients, Span<float> lane, int stride)
    {
        Span<double> rest = scratch;
        for (int j = 0; j < rest.Length; j++)
        {
            rest[j] = coefficients[order[j]] - parts[Size][j];
        }

        for (int j = rest.Length - 1; j >= 0; j--)
        {
            lane[j * stride] = (float)(rest[j] * units[j]);
            Add(rest, rest[j], parts[j]);
        }
    }

    public void FromLane(ReadOnlySpan<float> lane, int stride, Span<double> coefficients)
    {
        Span<double> rest = scratch;
        parts[Size].CopyTo(rest);
        for (int j = rest.Length - 1; j >= 0; j--)
        {
            double along = lane[j * stride] / units[j];
            coefficients[order[j]] = rest[j] + along;
            Add(rest, -along, parts[j]);
        }
    }

    private static void Add(Span<double> target, double factor, double[] source)
    {
        for (int k = 0; k < source.Length; k++)
        {
            target[k] += factor * source[k];
        }
    }

    private static Triangle Factorize(Matrix columns)
    {
        var factorizer = new RowFactorizer(columns, Workers.One);
        factorizer.RootWeights.Fill(1);
        for (int j = 0; j < columns.ColumnCount; j++)
        {
            Pairwise.Map(factorizer.RootWeights, columns[j], new Tamed(), factorizer.RootWeights);
        }

        factorizer.Factorize(columns.ColumnCount - 1);
        return factorizer.Factor;
    }

    private void Store(ReadOnlySpan<double> column, int index, double factor)
    {
        IsInRange &= Spans.LargestMagnitude(column) * factor < LargestEntry;
        float[] entries = Entries;
        for (int i = 0, width = Size + 1; i < column.Length; i++)
        {
            entries[(i * width) + index] = (float)(column[i] * factor);
        }
    }

    /// <summary>Lowers a root weight until it leaves an entry of ordinary size.</summary>
    private readonly struct Tamed : IPairOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T left, T right)
            where T : struct, ILanes<T> =>
            T.IfLess(T.All(OrdinaryEntry), left * T.Abs(right), T.All(OrdinaryEntry) / T.Abs(right), left);
    }
}
