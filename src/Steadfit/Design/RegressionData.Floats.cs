using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Steadfit;

public sealed partial class RegressionData
{
    /// <summary>
    /// Copies floats. The fit is computed in doubles, and takes no difference for real that the floats' rounding can explain.
    /// </summary>
    /// <inheritdoc cref="From(double[,], ReadOnlySpan{double}, ArrayOptions?)"/>
    [OverloadResolutionPriority(Precisions.BelowDoubles)]
    public static RegressionData From(float[,] x, ReadOnlySpan<float> y, ArrayOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArrayDesign.CheckShape(x.GetLength(0), x.GetLength(1), y.Length);
        return FromFloats(FloatColumns.Of(x), y, options);
    }

    /// <inheritdoc cref="From(float[,], ReadOnlySpan{float}, ArrayOptions?)"/>
    [OverloadResolutionPriority(Precisions.BelowDoubles)]
    public static RegressionData From(IReadOnlyList<float[]> x, ReadOnlySpan<float> y, ArrayOptions? options = null) =>
        FromFloats(ColumnsOfRows(x, y.Length), y, options);

    /// <inheritdoc cref="From(float[,], ReadOnlySpan{float}, ArrayOptions?)"/>
    [OverloadResolutionPriority(Precisions.BelowDoubles)]
    public static RegressionData From(Matrix<float> x, Vector<float> y, ArrayOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        ArrayDesign.CheckShape(x.RowCount, x.ColumnCount, y.Count);
        return FromFloats([.. x.EnumerateColumns().Select(column => Precisions.Widen(column.ToArray()))], y.ToArray(), options);
    }

    /// <inheritdoc cref="From(float[,], ReadOnlySpan{float}, ArrayOptions?)"/>
    /// <param name="x">The only predictor's value for each observation.</param>
    /// <param name="y">The response for each observation.</param>
    /// <param name="options">Names, the intercept and prior weights.</param>
    [OverloadResolutionPriority(Precisions.BelowDoubles)]
    public static RegressionData From(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ArrayOptions? options = null)
    {
        ArrayDesign.CheckShape(x.Length, 1, y.Length);
        return FromFloats([Precisions.Widen(x)], y, options);
    }

    /// <inheritdoc cref="From(float[,], ReadOnlySpan{float}, ArrayOptions?)"/>
    /// <param name="x">The first observation's predictors, then the second's, and so on.</param>
    /// <param name="predictorCount">The number of values in <paramref name="x"/> for each observation.</param>
    /// <param name="y">The response for each observation.</param>
    /// <param name="options">Names, the intercept and prior weights.</param>
    [OverloadResolutionPriority(Precisions.BelowDoubles)]
    public static RegressionData FromRowMajor(
        ReadOnlySpan<float> x, int predictorCount, ReadOnlySpan<float> y, ArrayOptions? options = null)
    {
        CheckRowMajor(x.Length, predictorCount, y.Length);
        return FromFloats(FloatColumns.Of(x, y.Length, predictorCount), y, options);
    }

    private static RegressionData FromFloats(double[][] columns, ReadOnlySpan<float> y, ArrayOptions? options) =>
        ArrayDesign.Build(columns, Precisions.Widen(y), options, Precision.Single);
}
