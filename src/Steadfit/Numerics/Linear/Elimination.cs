using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// Builds a nonsingular set of rows one row at a time by Gaussian elimination, refusing a row that adds no rank
/// (Koller and Stahel, 2017). The matrix's first <c>size</c> columns count towards rank; a later one is the response.
/// </summary>
internal sealed class Elimination(Matrix rows, int size)
{
    private const double LeastPivotShare = 1e-10;

    private readonly Matrix reduced = new(Simd.Pad(rows.ColumnCount), size);
    private readonly int[] pivotColumns = new int[size], members = new int[size];
    private int[]? order;

    /// <summary>The number of rows in the set.</summary>
    public int Rank { get; private set; }

    public bool IsComplete => Rank == size;

    public ReadOnlySpan<int> Members => members.AsSpan(0, Rank);

    public bool TryAdd(int row)
    {
        var kernel = new AddKernel(this, rows, row, size);
        Simd.Run(ref kernel, reduced.RowCount);
        return kernel.WasAdded;
    }

    /// <summary>Starts afresh and adds random rows until the set is complete or the rows run out.</summary>
    [MethodImpl(Simd.Hot)]
    public void Draw(ref RandomStream random)
    {
        // A repeated row adds no rank, so drawing with replacement needs no bookkeeping, and nearly always suffices.
        Rank = 0;
        for (int attempt = 0; attempt < (2 * size) + 8 && !IsComplete; attempt++)
        {
            TryAdd(random.Next(rows.RowCount));
        }

        if (!IsComplete)
        {
            order ??= new int[rows.RowCount];
            for (int i = 0; i < order.Length; i++)
            {
                order[i] = i;
            }

            for (int drawn = 0; drawn < order.Length && !IsComplete; drawn++)
            {
                TryAdd(random.Draw(order, drawn));
            }
        }
    }

    /// <summary>The coefficients that fit the members exactly. A column without a pivot gets 0.</summary>
    [MethodImpl(Simd.Hot)]
    public void Solve(Span<double> coefficients)
    {
        coefficients.Clear();
        for (int k = Rank - 1; k >= 0; k--)
        {
            Span<double> row = reduced[k];
            double sum = row[size];
            for (int later = Rank - 1; later > k; later--)
            {
                sum -= row[pivotColumns[later]] * coefficients[pivotColumns[later]];
            }

            coefficients[pivotColumns[k]] = sum;
        }
    }

    private ref struct AddKernel(Elimination set, Matrix rows, int row, int size) : IKernel
    {
        public bool WasAdded { get; private set; }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            int rank = set.Rank;
            Span<double> entries = set.reduced[rank];
            ref double x = ref entries[0];
            entries.Clear();
            rows.CopyRow(row, entries[..rows.ColumnCount]);

            // Typical entries are near 1, so a sentinel does not raise the bar for the row's other columns without limit.
            double magnitude = Math.Min(Math.Abs(entries[LargestAt(entries[..size])]), 1e4);
            for (int k = 0; k < rank; k++)
            {
                double factor = -entries[set.pivotColumns[k]];
                Spans.AddMultipleKernel.Run<T>(ref x, factor, ref set.reduced[0, k], 0, end);
            }

            int column = LargestAt(entries[..size]);
            double pivot = entries[column];
            if (Math.Abs(pivot) > LeastPivotShare * magnitude && double.IsFinite(pivot))
            {
                // Division leaves the pivot at exactly 1, so later rows are exactly 0 in its column.
                for (nint j = 0; j < end; j += T.Count)
                {
                    T.Store(T.Load(ref x, j) / T.All(pivot), ref x, j);
                }

                (set.pivotColumns[rank], set.members[rank]) = (column, row);
                set.Rank++;
                WasAdded = true;
            }
        }

        /// <summary>Compares the magnitudes as integers with the position in their last bits, which needs no branch.</summary>
        [MethodImpl(Simd.Inline)]
        private static int LargestAt(ReadOnlySpan<double> entries)
        {
            const long PositionBits = (1 << 20) - 1;
            long best = 0;
            for (int j = 0; j < entries.Length; j++)
            {
                long gain = ((BitConverter.DoubleToInt64Bits(entries[j]) & (long.MaxValue - PositionBits)) | (uint)j) - best;
                best += gain & ~(gain >> 63);
            }

            return (int)(best & PositionBits);
        }
    }
}
