using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>The continuous columns of some source, on the rows where all have a value.</summary>
internal sealed class ScatterData
{
    private ScatterData(IReadOnlyList<DesignColumn> columns, ImmutableArray<int> rows, ImmutableArray<int> droppedRows)
    {
        ILookup<bool, DesignColumn> byUse =
            columns.ToLookup(column => !column.InvolvesFactor && HasThreeValues(column.Values.AsSpan()));
        (Columns, OmittedColumns) = ([.. byUse[true]], [.. byUse[false].Select(column => column.Name)]);
        (Rows, DroppedRows) = (rows, droppedRows);
    }

    public ImmutableArray<DesignColumn> Columns { get; }

    public ImmutableArray<string> OmittedColumns { get; }

    public ImmutableArray<int> Rows { get; }

    public ImmutableArray<int> DroppedRows { get; }

    /// <summary>Why there can be no estimate, or null.</summary>
    public string? Obstacle =>
        Rows.Length < FewestRows
            ? FormattableString.Invariant($"Too few rows for robust distances: {Rows.Length} usable, and {FewestRows} ") +
              "are needed. Add rows, or use fewer columns."
            : Columns.IsEmpty
                ? "Robust distances need a continuous column, and there is none: factors, and columns with fewer than three " +
                  "different values, do not count."
                : null;

    private int FewestRows => Math.Max(Columns.Length, 1) + 2;

    /// <summary>A curve counts once, as the predictor behind it.</summary>
    public static ScatterData From(RegressionData data)
    {
        DesignColumn[] plain = [.. data.Predictors.Where(column => !column.InvolvesBasis)];
        IEnumerable<Curve> curves = data.Curves.ExceptBy(plain.Select(column => column.Name), curve => curve.Name);
        return new([.. plain, .. curves.Select(curve => curve.PredictorIn(data))], data.Rows, data.DroppedRows);
    }

    public static ScatterData From(double[,] x)
    {
        (int rows, int width) = (x.GetLength(0), x.GetLength(1));
        ModelLimits.CheckDesign(rows, width);
        ReadOnlySpan<double> cells =
            x.Length == 0 ? [] : MemoryMarshal.CreateReadOnlySpan(ref x[x.GetLowerBound(0), x.GetLowerBound(1)], x.Length);
        double[][] columns = RowMajor.ToArrays(cells, rows, width);
        return FromUnnamed(columns, rows, Precision.Double);
    }

    public static ScatterData From(float[,] x)
    {
        ModelLimits.CheckDesign(x.GetLength(0), x.GetLength(1));
        return FromUnnamed(FloatColumns.Of(x), x.GetLength(0), Precision.Single);
    }

    /// <summary>The columns with these names, or without names all those of numbers.</summary>
    public static Column[] Choose(Table table, IEnumerable<string>? names)
    {
        Column[] columns = names is null
            ? [.. table.Columns.Where(column => column is NumberColumn && !column.IsBlank)]
            : [.. names.Select(name => table[name]).Distinct()];
        if (Array.Find(columns, column => column is not NumberColumn) is { } text)
        {
            throw new SteadfitException($"Column {Names.Show(text.Name)} holds text, which has no distances. Leave it out.");
        }

        ModelLimits.CheckDesign(table.RowCount, columns.Length);
        return columns;
    }

    /// <param name="columns">Of numbers.</param>
    /// <param name="candidates">Ascending rows to choose from; null for all.</param>
    /// <param name="rowCount">The length of the columns.</param>
    public static ScatterData From(Column[] columns, int[]? candidates, int rowCount)
    {
        var selection = new RowSelection(columns, weights: null, candidates, rowCount);
        IEnumerable<DesignColumn> chosen = selection.Columns.Cast<NumberColumn>()
            .Select(column => new DesignColumn(column.Name, column.Name, column.Values) { Precision = column.Precision });
        return new ScatterData([.. chosen], selection.Rows, selection.Dropped);
    }

    /// <exception cref="SteadfitException">There is an <see cref="Obstacle"/>.</exception>
    public ScatterData Checked() => Obstacle is { } obstacle ? throw new SteadfitException(obstacle) : this;

    /// <summary>Other columns on the same rows.</summary>
    public ScatterData With(IEnumerable<DesignColumn> columns) => new([.. columns], Rows, DroppedRows);

    /// <summary>The source rows whose value, one for each row in use, exceeds the bound in size.</summary>
    public ImmutableArray<int> RowsBeyond(ReadOnlySpan<double> values, double bound)
    {
        int[] rows = Positions.Beyond(values, bound);
        foreach (ref int row in rows.AsSpan())
        {
            row = Rows[row];
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(rows);
    }

    private static ScatterData FromUnnamed(double[][] columns, int rowCount, Precision precision)
    {
        return From([.. columns.Select(Named)], candidates: null, rowCount);

        Column Named(double[] values, int j) =>
            new NumberColumn(FormattableString.Invariant($"x{j + 1}"), values, isDate: false) { Precision = precision };
    }

    private static bool HasThreeValues(ReadOnlySpan<double> values)
    {
        int second = values.IsEmpty ? -1 : values.IndexOfAnyExcept(values[0]);
        return second > 0 && values.ContainsAnyExcept(values[0], values[second]);
    }
}
