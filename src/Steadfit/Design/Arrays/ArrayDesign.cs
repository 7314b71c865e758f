using System.Globalization;
using System.Runtime.InteropServices;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Makes regression data from plain columns of numbers, without the cost of a table and a formula.</summary>
internal static class ArrayDesign
{
    public static void CheckShape(int rows, int predictors, int responses)
    {
        if (rows != responses)
        {
            throw new SteadfitException(FormattableString.Invariant(
                $"x has {rows} rows but y has {responses} values. Give x one row for each value of y."));
        }

        ModelLimits.CheckDesign(rows, predictors);
    }

    public static double[][] NewColumns(int rows, int count)
    {
        var columns = new double[count][];
        for (int j = 0; j < count; j++)
        {
            columns[j] = HugePages.Allocate(rows);
        }

        return columns;
    }

    public static RegressionData FromRowMajor(ReadOnlySpan<double> x, int width, double[] y, ArrayOptions? options) =>
        RowMajor.ToFiniteColumns(x, y.Length, width) is { } finite
            ? Build(finite, [], y, options, Precision.Double)
            : Build(RowMajor.ToArrays(x, y.Length, width), y, options);

    /// <summary>Takes the arrays over without copying.</summary>
    public static RegressionData Build(double[][] x, double[] y, ArrayOptions? options, Precision precision = Precision.Double) =>
        Build([], x, y, options, precision);

    /// <summary>The predictors are either known to be <paramref name="finite"/>, or else <paramref name="x"/>.</summary>
    private static RegressionData Build(
        ColumnValues[] finite, double[][] x, double[] y, ArrayOptions? options, Precision precision)
    {
        options ??= new ArrayOptions();
        int count = finite.Length + x.Length;
        if (count == 0 && !options.HasIntercept)
        {
            throw Formula.NothingToFit();
        }

        ModelLimits.CheckDesign(y.Length, count + (options.HasIntercept ? 1 : 0));
        string[] names = PredictorNames(options, count);
        var columns = new Column[x.Length + 1];
        for (int j = 0; j < x.Length; j++)
        {
            columns[j] = new NumberColumn(names[j], x[j], isDate: false);
        }

        columns[^1] = new NumberColumn(options.ResponseName, y, isDate: false);
        Column[] clusters = Clusters(options, y.Length);
        var selection = new RowSelection([.. columns, .. clusters], Weights(options, y.Length), candidates: null, y.Length);
        selection.RequireRows();
        var predictors = new DesignColumn[count];
        for (int j = 0; j < count; j++)
        {
            ColumnValues values = j < x.Length ? ((NumberColumn)selection.Columns[j]).Values
                : selection.Dropped.IsEmpty ? finite[j]
                : finite[j].Pick(selection.Rows.AsSpan());
            predictors[j] = new DesignColumn(names[j], names[j], values) { Precision = precision };
        }

        string[] terms = Array.ConvertAll(names, ColumnSyntax.Quote);
        return new RegressionData(
            Formula.Write(ColumnSyntax.Quote(options.ResponseName), terms, options.HasIntercept),
            options.ResponseName,
            ((NumberColumn)selection.Columns[x.Length]).Values,
            ImmutableCollectionsMarshal.AsImmutableArray(predictors),
            options.HasIntercept,
            selection.Rows,
            selection.Dropped,
            selection.Weights)
        {
            Clusters = Array.ConvertAll(selection.Columns[columns.Length..], Grouping.OfClusters),
            ResponsePrecision = precision,
        };
    }

    private static string[] PredictorNames(ArrayOptions options, int count)
    {
        if (options.PredictorNames is { } given && given.Count != count)
        {
            throw new SteadfitException(FormattableString.Invariant(
                $"There are {given.Count} names for {count} predictors. Give one name for each, and none for the intercept."));
        }

        var names = new string[count];
        for (int j = 0; j < count; j++)
        {
            names[j] =
                options.PredictorNames is null ? "x" + (j + 1).ToString(CultureInfo.InvariantCulture) : options.PredictorNames[j];
            if (names[j] == options.ResponseName || (options.PredictorNames is not null && Array.IndexOf(names, names[j]) < j))
            {
                throw new SteadfitException($"Two columns are named {Names.Show(names[j])}. Rename one of them.");
            }
        }

        return names;
    }

    private static NumberColumn? Weights(ArrayOptions options, int rows) =>
        options.Weights is not { } weights ? null
        : weights.Count == rows ? new NumberColumn("weights", weights)
        : throw new SteadfitException(FormattableString.Invariant(
            $"There are {weights.Count} weights for {rows} rows. Give one weight for each row."));

    private static Column[] Clusters(ArrayOptions options, int rows) =>
        options.Clusters is not { } clusters ? []
        : clusters.Count == rows ? [new TextColumn("clusters", clusters)]
        : throw new SteadfitException(FormattableString.Invariant(
            $"There are {clusters.Count} clusters' names for {rows} rows. Give one for each row."));
}
