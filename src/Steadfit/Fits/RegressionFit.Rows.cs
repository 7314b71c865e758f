using System.Collections;
using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Steadfit.Numerics;

namespace Steadfit;

public sealed partial class RegressionFit
{
    private ImmutableArray<double> fittedValues, residuals, weights;

    /// <summary>Each row in use, in the order of <see cref="RegressionData.Rows"/>.</summary>
    public IReadOnlyList<FittedRow> Rows => new RowList(this);

    /// <summary>In the order of <see cref="RegressionData.Rows"/>, which skips dropped rows.</summary>
    public ImmutableArray<double> FittedValues => fittedValues.IsDefault ? fittedValues = ComputeFittedValues() : fittedValues;

    /// <inheritdoc cref="FittedValues"/>
    public ImmutableArray<double> Residuals =>
        residuals.IsDefault ? residuals = ComputeResiduals() : residuals;

    /// <summary>The weights that the method gave, from 0 to 1, in the order of <see cref="RegressionData.Rows"/>.</summary>
    public ImmutableArray<double> Weights => weights.IsDefault ? weights = ComputeWeights() : weights;

    /// <summary>The row with this index in the source, as <see cref="Outliers"/> gives them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row was dropped, or is not in the source.</exception>
    public FittedRow GetRow(int sourceRow) =>
        Data.Rows.BinarySearch(sourceRow) is >= 0 and var position
            ? RowAt(position)
            : throw new ArgumentOutOfRangeException(nameof(sourceRow), sourceRow, "The fit does not use this row.");

    /// <summary>Infinite only off an exact fit.</summary>
    internal double StandardizedResidualAt(int position)
    {
        (double residual, double scale) = (Central.Solution.JudgedResiduals[position], Central.Solution.Scale);
        return residual == 0 ? 0 : scale == 0 ? residual / 0 : Saturate(residual / scale);
    }

    /// <summary>One of <see cref="FittedValues"/>, without making them all.</summary>
    internal double FittedValueAt(int position)
    {
        double negated = 0;
        Working.ComputeNegatedFit(Solution.Coefficients, Solution.Effects, position, new Span<double>(ref negated));
        return ToUserUnits(-negated, position, isFitted: true);
    }

    private static double Saturate(double value) => Math.Clamp(value, double.MinValue, double.MaxValue);

    internal double RootWeightInEffects(int position) =>
        Solution.Accepted is { } marks ? (marks[position] ? 1 : 0) : Solution.Weights is null ? 1 : Math.Sqrt(Weights[position]);

    private FittedRow RowAt(int position) => new()
    {
        Row = Data.Rows[position],
        Fitted = FittedValueAt(position),
        Residual = ToUserUnits(Solution.Residuals[position], position, isFitted: false),
        Scale = ToUserUnits(Central.Solution.Scale, position, isFitted: false),
        StandardizedResidual = StandardizedResidualAt(position),
        Weight = Weights[position],
        IsOutlier = IsBeyond(position, Options.Cutoff),
        IsSignificantOutlier = IsBeyond(position, SignificanceCutoff),
    };

    private bool IsBeyond(int position, double cutoff) =>
        Math.Abs(Central.Solution.JudgedResiduals[position]) > cutoff * Central.Solution.Scale;

    private ImmutableArray<double> ComputeResiduals()
    {
        if (Working.RootWeights is not null)
        {
            return ToUserUnits([.. Solution.Residuals], isFitted: false);
        }

        double[] values = HugePages.Allocate(Data.RowCount);
        Spans.Map(Solution.Residuals, new Affine(Working.Response.Unit), values);
        Spans.Map(values, new Clamp(double.MaxValue), values);
        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    // Not the response less the residual, which is all rounding where the response is a sentinel.
    private ImmutableArray<double> ComputeFittedValues()
    {
        var negated = new double[Data.RowCount];
        Working.ComputeNegatedFit(Solution.Coefficients, Solution.Effects, 0, negated);
        return ToUserUnits(negated, isFitted: true);
    }

    private ImmutableArray<double> ComputeWeights()
    {
        double[]? values = Solution.Weights?.Invoke();
        if (values is null)
        {
            Array.Fill(values = new double[Data.RowCount], 1);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    private ImmutableArray<double> ToUserUnits(double[] values, bool isFitted)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = ToUserUnits(isFitted ? -values[i] : values[i], i, isFitted);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    private double ToUserUnits(double value, int position, bool isFitted)
    {
        double scaled = value / (Working.RootWeights?[position] ?? 1) * Working.Response.Unit;
        return Saturate(scaled + (isFitted ? Working.Response.Center + (Data.Offset?[position] ?? 0) : 0));
    }

    private sealed class RowList(RegressionFit fit) : IReadOnlyList<FittedRow>
    {
        public int Count => fit.Data.RowCount;

        public FittedRow this[int index] =>
            (uint)index < (uint)Count ? fit.RowAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<FittedRow> GetEnumerator()
        {
            for (int position = 0; position < Count; position++)
            {
                yield return fit.RowAt(position);
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
