using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The rows in which some columns all have a value, and those columns cut down to them. Every number is finite.
/// </summary>
internal sealed class RowSelection
{
    private readonly Column[] source;
    private readonly NumberColumn? weightSource;
    private Dictionary<string, Column>? byName;

    /// <param name="columns">The columns that must have a value. Where no row is left out, they are shared, not copied.</param>
    /// <param name="weights">If given, rows whose weight is missing or 0 are left out too.</param>
    /// <param name="candidates">Ascending rows to choose from; null for all.</param>
    /// <param name="rowCount">The length of the columns.</param>
    /// <exception cref="SteadfitException">A row in use has an infinite value or a negative weight.</exception>
    public RowSelection(Column[] columns, NumberColumn? weights, int[]? candidates, int rowCount)
    {
        (source, weightSource) = (Array.ConvertAll(columns, column => column.RequireReadable()), weights);
        bool isClean = candidates is null && Array.TrueForAll(columns, IsClean) && (weights is null || ArePositive(weights));
        int[] rows = candidates ?? AllRows(rowCount), dropped = [];
        if (!isClean)
        {
            (rows, dropped) = Partition(rows);
        }

        Rows = ImmutableCollectionsMarshal.AsImmutableArray(rows);
        Dropped = ImmutableCollectionsMarshal.AsImmutableArray(dropped);
        bool isWhole = rows.Length == rowCount;
        Columns = isWhole ? columns : Array.ConvertAll(columns, column => column.Take(rows));
        var keptWeights = (NumberColumn?)(isWhole ? weights : weights?.Take(rows));
        Weights = keptWeights?.Values;
        if (!isClean)
        {
            RejectUnusableValues(keptWeights);
        }
    }

    public ImmutableArray<int> Rows { get; }

    public ImmutableArray<int> Dropped { get; }

    public int Count => Rows.Length;

    public Column[] Columns { get; }

    public ImmutableArray<double>? Weights { get; }

    public Column this[string name] => (byName ??= Columns.ToDictionary(column => column.Name, StringComparer.Ordinal))[name];

    /// <summary>The row at a position in <see cref="Rows"/>, as people count it.</summary>
    public string Describe(int position) => FormattableString.Invariant($"row {Rows[position] + 1}");

    /// <summary>Puts a value for each of <see cref="Rows"/> back in its row of the table, with NaN in the others.</summary>
    public double[] Scatter(ImmutableArray<double> values)
    {
        var all = new double[Count + Dropped.Length];
        Array.Fill(all, double.NaN);
        for (int i = 0; i < values.Length; i++)
        {
            all[Rows[i]] = values[i];
        }

        return all;
    }

    /// <exception cref="SteadfitException">No row is left.</exception>
    public void RequireRows()
    {
        if (Count > 0)
        {
            return;
        }

        if (Dropped.IsEmpty)
        {
            throw new SteadfitException("The data has no rows. Give it at least as many as the model has coefficients.");
        }

        Column[] columns = weightSource is null ? source : [.. source, weightSource];
        Column worst = columns.MaxBy(column => Dropped.Count(column.IsMissing))!;
        int missing = Dropped.Count(worst.IsMissing);
        throw new SteadfitException(missing == 0
            ? "No row can be used, because every weight is 0. Give some rows a positive weight."
            : $"No row has all the values that the model needs. Column {Names.Show(worst.Name)} is missing most, in " +
              FormattableString.Invariant($"{missing} of {Dropped.Length} rows. Fill it in, or leave it out of the model."));
    }

    private static int[] AllRows(int count)
    {
        int[] rows = HugePages.Allocate<int>(count);
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = i;
        }

        return rows;
    }

    private static bool IsClean(Column column) =>
        column is NumberColumn numbers
            ? Finite.IndexOfOther(numbers.Values.AsSpan()) < 0
            : !((TextColumn)column).Codes.AsSpan().Contains(TextColumn.MissingCode);

    /// <summary>The bit patterns of the positive finite doubles make one range of integers.</summary>
    private static bool ArePositive(NumberColumn weights) =>
        !MemoryMarshal.Cast<double, long>(weights.Values.AsSpan())
            .ContainsAnyExceptInRange(1, BitConverter.DoubleToInt64Bits(double.MaxValue));

    private (int[] Kept, int[] Dropped) Partition(int[] rows)
    {
        var isDropped = new bool[rows.Length];
        foreach (Column column in source)
        {
            MarkMissing(column, rows, isDropped);
        }

        for (int i = 0; weightSource is not null && i < rows.Length; i++)
        {
            isDropped[i] |= weightSource.Values[rows[i]] is 0 or double.NaN;
        }

        int[] dropped = new int[isDropped.AsSpan().Count(true)], kept = new int[rows.Length - dropped.Length];
        for (int i = 0, k = 0, d = 0; i < rows.Length; i++)
        {
            (isDropped[i] ? ref dropped[d++] : ref kept[k++]) = rows[i];
        }

        return (kept, dropped);
    }

    private static void MarkMissing(Column column, int[] rows, bool[] isDropped)
    {
        // The sealed type lets the test be inlined for the columns that matter.
        var numbers = column as NumberColumn;
        for (int i = 0; i < rows.Length; i++)
        {
            isDropped[i] |= numbers is not null ? numbers.IsMissing(rows[i]) : column.IsMissing(rows[i]);
        }
    }

    private void RejectUnusableValues(NumberColumn? weights)
    {
        foreach (Column column in weights is null ? Columns : [.. Columns, weights])
        {
            if (column is NumberColumn numbers && Finite.IndexOfOther(numbers.Values.AsSpan()) is >= 0 and int bad)
            {
                throw new SteadfitException(
                    $"Column {Names.Show(column.Name)} is infinite in {Describe(bad)}. " +
                    "Correct the value, or mark it as missing to leave the row out.");
            }
        }

        for (int i = 0; weights is not null && i < Count; i++)
        {
            if (weights.Values[i] < 0)
            {
                throw new SteadfitException(
                    $"Column {Names.Show(weights.Name)} has the negative weight {weights.GetText(i)} in {Describe(i)}. " +
                    "A weight must be positive, or 0 to leave the row out.");
            }
        }
    }
}
