using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// Builds a nonsingular set of rows one row at a time by Gaussian elimination, refusing a row that adds no rank
/// (Koller and Stahel, 2017). The matrix's first <c>size</c> columns count towards rank; a later one is the response.
/// </summary>
internal sealed class Elimination(Matrix rows, int size)
{
    private const double LeastPivotShare = 1e-10;

    // Few random rows have an entry in a column that is 0 in all but one row of this many, so one that has is drawn first.
    private const int RowsPerRareEntry = 4;

    // After these, listing the rows that would add rank is quicker than trying more.
    private const int MostRefusals = 3;

    private readonly Matrix reduced = new(Simd.Pad(rows.ColumnCount), size);
    private readonly int[] pivotColumns = new int[size], members = new int[size];
    private (int Column, int[] Support)[]? rare;
    private (double[] Direction, double[] Rates, int[] Rows)? unseen;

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

    /// <summary>Starts afresh and adds random rows until the set is complete or no row would add rank.</summary>
    [MethodImpl(Simd.Hot)]
    public void Draw(ref RandomStream random)
    {
        Rank = 0;
        foreach ((int column, int[] support) in rare ??= FindRareColumns())
        {
            if (!IsComplete && !HasMemberIn(column))
            {
                TryAdd(support[random.Next(support.Length)]);
            }
        }

        // A repeated row adds no rank, so drawing with replacement needs no bookkeeping.
        for (int refusals = 0; refusals < MostRefusals && !IsComplete;)
        {
            refusals += TryAdd(random.Next(rows.RowCount)) ? 0 : 1;
        }

        for (int column = 0; column < size && !IsComplete; column++)
        {
            for (bool wasAdded = true; wasAdded && !pivotColumns.AsSpan(0, Rank).Contains(column);)
            {
                wasAdded = TryAddOneThatSees(column, ref random);
            }
        }
    }

    /// <summary>The coefficients that fit the members exactly. A column without a pivot gets 0.</summary>
    public void Solve(Span<double> coefficients) => Solve(size, coefficients);

    /// <summary>The same for any column as the response.</summary>
    [MethodImpl(Simd.Hot)]
    private void Solve(int target, Span<double> coefficients)
    {
        coefficients.Clear();
        for (int k = Rank - 1; k >= 0; k--)
        {
            Span<double> row = reduced[k];
            double sum = row[target];
            for (int later = Rank - 1; later > k; later--)
            {
                sum -= row[pivotColumns[later]] * coefficients[pivotColumns[later]];
            }

            coefficients[pivotColumns[k]] = sum;
        }
    }

    /// <summary>The rarest first.</summary>
    private (int Column, int[] Support)[] FindRareColumns()
    {
        List<(int Column, int[] Support)> found = [];
        for (int column = 0; column < size; column++)
        {
            int count = rows.RowCount - Spans.CountWithin(rows[column], 0);
            if (count > 0 && RowsPerRareEntry * count <= rows.RowCount)
            {
                found.Add((column, Positions.Beyond(rows[column], 0)));
            }
        }

        return found.Count == 0 ? [] : [.. found.OrderBy(each => each.Support.Length)];
    }

    private bool HasMemberIn(int column)
    {
        foreach (int member in Members)
        {
            if (rows[member, column] != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds a random row in which a column without a pivot is not what the members make of the others.</summary>
    private bool TryAddOneThatSees(int column, ref RandomStream random)
    {
        (double[] direction, double[] rates, int[] seeing) =
            unseen ??= (new double[size], new double[Simd.Pad(rows.RowCount)], new int[rows.RowCount]);
        Solve(column, direction);
        ResidualKernel.Compute(rows, 0, direction, rows.Padded(column), rates);
        int count =
            Positions.Between(rates, LeastPivotShare * Spans.LargestMagnitude(direction), double.PositiveInfinity, seeing);
        for (int drawn = 0; drawn < count; drawn++)
        {
            if (TryAdd(random.Draw(seeing.AsSpan(0, count), drawn)))
            {
                return true;
            }
        }

        return false;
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
                if (factor != 0)
                {
                    Spans.AddMultipleKernel.Run<T>(ref x, factor, ref set.reduced[0, k], 0, end);
                }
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
