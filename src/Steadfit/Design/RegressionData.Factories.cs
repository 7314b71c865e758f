using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using Steadfit.Numerics;

namespace Steadfit;

public sealed partial class RegressionData
{
    /// <summary>Applies a formula to a table. Rows with a missing value in a column that the model uses are dropped.</summary>
    /// <param name="table">The data. Its numeric columns are shared, not copied, where no row is dropped.</param>
    /// <param name="formula">
    /// In R's notation, such as <c>log(y) ~ x + I(x^2) + site</c>; text columns are factors. Without one, the last column
    /// of numbers is fitted on the other numeric columns.
    /// </param>
    /// <param name="options">The weights, and the columns that <c>.</c> leaves out.</param>
    /// <exception cref="SteadfitException">
    /// The formula is malformed or names no column; a value is infinite, a weight negative or a transform undefined; no row
    /// is complete; or the model is past a limit.
    /// </exception>
    public static RegressionData From(Table table, string? formula = null, ModelOptions? options = null) =>
        new TableDesign(table, formula, options).Build();

    /// <summary>Copies the values. NaN marks a missing value, whose row is dropped.</summary>
    /// <param name="x">A row for each observation and a column for each predictor, without a column of ones.</param>
    /// <param name="y">The response for each observation.</param>
    /// <param name="options">Names, the intercept and prior weights.</param>
    /// <exception cref="SteadfitException">
    /// The lengths disagree, names repeat, a value is infinite, a weight is negative, no row is complete, or the model is past
    /// a limit.
    /// </exception>
    public static RegressionData From(double[,] x, ReadOnlySpan<double> y, ArrayOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArrayDesign.CheckShape(x.GetLength(0), x.GetLength(1), y.Length);
        ReadOnlySpan<double> cells =
            x.Length == 0 ? [] : MemoryMarshal.CreateReadOnlySpan(ref x[x.GetLowerBound(0), x.GetLowerBound(1)], x.Length);
        return FromRowMajor(cells, x.GetLength(1), y, options);
    }

    /// <inheritdoc cref="From(double[,], ReadOnlySpan{double}, ArrayOptions?)"/>
    public static RegressionData From(IReadOnlyList<double[]> x, ReadOnlySpan<double> y, ArrayOptions? options = null) =>
        ArrayDesign.Build(ColumnsOfRows(x, y.Length), y.ToArray(), options);

    /// <inheritdoc cref="From(double[,], ReadOnlySpan{double}, ArrayOptions?)"/>
    public static RegressionData From(Matrix<double> x, Vector<double> y, ArrayOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        ArrayDesign.CheckShape(x.RowCount, x.ColumnCount, y.Count);
        return ArrayDesign.Build(x.ToColumnArrays(), y.ToArray(), options);
    }

    /// <inheritdoc cref="From(double[,], ReadOnlySpan{double}, ArrayOptions?)"/>
    /// <param name="x">The only predictor's value for each observation.</param>
    /// <param name="y">The response for each observation.</param>
    /// <param name="options">Names, the intercept and prior weights.</param>
    public static RegressionData From(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ArrayOptions? options = null)
    {
        ArrayDesign.CheckShape(x.Length, 1, y.Length);
        return ArrayDesign.Build([x.ToArray()], y.ToArray(), options);
    }

    /// <inheritdoc cref="From(double[,], ReadOnlySpan{double}, ArrayOptions?)"/>
    /// <param name="records">The observations, which are enumerated once.</param>
    /// <param name="response">Reads a record's response; null and NaN mark a missing value.</param>
    /// <param name="predictors">Likewise, one for each predictor.</param>
    /// <param name="options">Names, the intercept and prior weights.</param>
    public static RegressionData From<T>(
        IEnumerable<T> records,
        Func<T, double?> response,
        IReadOnlyList<Func<T, double?>> predictors,
        ArrayOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(records);
        ArgumentNullException.ThrowIfNull(response);
        ArgumentNullException.ThrowIfNull(predictors);
        T[] all = [.. records];
        ModelLimits.CheckDesign(all.Length, predictors.Count);
        return ArrayDesign.Build([.. predictors.Select(Read)], Read(response), options);

        double[] Read(Func<T, double?> selector) => Array.ConvertAll(all, record => selector(record) ?? double.NaN);
    }

    /// <inheritdoc cref="From(double[,], ReadOnlySpan{double}, ArrayOptions?)"/>
    /// <param name="x">The first observation's predictors, then the second's, and so on.</param>
    /// <param name="predictorCount">The number of values in <paramref name="x"/> for each observation.</param>
    /// <param name="y">The response for each observation.</param>
    /// <param name="options">Names, the intercept and prior weights.</param>
    public static RegressionData FromRowMajor(
        ReadOnlySpan<double> x, int predictorCount, ReadOnlySpan<double> y, ArrayOptions? options = null)
    {
        CheckRowMajor(x.Length, predictorCount, y.Length);
        return ArrayDesign.FromRowMajor(x, predictorCount, HugePages.Copy(y), options);
    }
}
