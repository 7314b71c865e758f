using System.Collections.Immutable;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The data as the estimators see it: the columns that can be estimated and then the response, each centred by a median
/// (if there is an intercept) and divided by a power of two near its MAD, and each row times the root of its prior weight.
/// Units, offsets and a few sentinels then cost no digits. Never written to once built.
/// </summary>
internal sealed partial class WorkingData
{
    private readonly RegressionData data;
    private readonly Standardization[] predictors;
    private readonly Matrix? rows;

    /// <exception cref="SteadfitException">There are too few rows, or nothing to estimate.</exception>
    public WorkingData(RegressionData data, Workers workers)
    {
        this.data = data;
        int count = data.CoefficientNames.Length, first = data.HasIntercept ? 1 : 0;
        (RootWeights, RootWeightUnit) = NormaliseWeights(data.ComputeRootWeights());
        var all = new Matrix(data.RowCount, count + 1);
        var standardizations = new Standardization[count + 1];
        (data.RowCount < 20_000 ? workers.Sequential : workers).For(count + 1, (j, _) =>
        {
            if (j < first)
            {
                all[j].Fill(1);
                standardizations[j] = new Standardization(Center: 0, Unit: 1, IsContinuous: false, Largest: 1);
            }
            else
            {
                DesignColumn? predictor = j < count ? data.Predictors[j - first] : null;
                ReadOnlySpan<double> values = (predictor?.Values ?? data.Response).AsSpan();
                standardizations[j] = Standardization.Apply(values, data.HasIntercept, all[j]) with
                {
                    SourceRounding = (predictor?.Precision ?? data.ResponsePrecision).RoundingOf(values),
                    IsComputed = predictor?.IsComputed ?? false,
                };
            }

            if (RootWeights is not null)
            {
                Spans.Multiply(all[j], RootWeights, all[j]);
            }
        });

        Response = standardizations[count];
        predictors = standardizations[..count];
        if (data.Absorbed.Length > 0)
        {
            PartialOut(all, Absorption = new Absorption(data.Absorbed, RootWeights, workers), workers);
        }

        (Kept, Aliasings) = EstimableColumns.Find(all, standardizations, workers);
        RequireEnoughRows(count + ParameterCount - Size);
        rows = Absorption is not null ? null : Kept.Length == count ? all : all.TakeColumns([.. Kept, count]);
        spare.Value = Absorption is null ? null : all;
    }

    /// <summary>With absorbed factors the columns depend on a fit's weights, so only a fit's working data has them.</summary>
    public Matrix Rows => rows ?? Partialling!.Rows;

    /// <summary>For each working column but the response, the index of its coefficient.</summary>
    public int[] Kept { get; }

    /// <summary>One for each coefficient that is not among <see cref="Kept"/>.</summary>
    public Aliasing[] Aliasings { get; }

    public Standardization Response { get; }

    /// <summary>The roots of the prior weights over any relative scales, in units of <see cref="RootWeightUnit"/>.</summary>
    public double[]? RootWeights { get; }

    public double RootWeightUnit { get; }

    /// <summary>Turns a working residual or scale into the user's units.</summary>
    public double ScaleUnit => Response.Unit * RootWeightUnit;

    public int RowCount => data.RowCount;

    /// <summary>The number of coefficients that can be estimated.</summary>
    public int Size => Kept.Length;

    /// <summary>All that a fit estimates, whether or not it has a column.</summary>
    public int ParameterCount => Size + (Absorption is null ? 0 : Absorption.Rank - 1);

    public int ResidualDegrees => RowCount - ParameterCount;

    /// <summary>Whether some column was stored more coarsely than as doubles.</summary>
    public bool HasCoarseSource => Response.SourceRounding > 0 || Array.Exists(predictors, column => column.SourceRounding > 0);

    public bool HasIntercept => data.HasIntercept;

    public Standardization this[int column] => column == Size ? Response : predictors[Kept[column]];

    public IWeightedSolver CreateSolver(Workers workers, Lease? lease = null) =>
        new LinearFitter(Rows, workers, lease: lease) { AbsorbedCount = ParameterCount - Size, LoneRowCount = LoneRowCount };

    public PredictorSpace CreatePredictorSpace() => new(data, this);

    /// <summary>
    /// The working columns of the predictors in which distances mean something: not factors, 0/1 or mostly tied.
    /// </summary>
    public int[] ContinuousColumns() => Array.FindAll(NumericColumns(), j => this[j].IsContinuous);

    /// <summary>The working columns of the predictors that involve no factor.</summary>
    public int[] NumericColumns()
    {
        var columns = new List<int>();
        for (int j = HasIntercept ? 1 : 0; j < Size; j++)
        {
            if (!data.Predictors[Kept[j] - (HasIntercept ? 1 : 0)].InvolvesFactor)
            {
                columns.Add(j);
            }
        }

        return [.. columns];
    }

    /// <summary>Expresses working coefficients, and the rows of a root of their covariance, in the user's units.</summary>
    public LinearEstimate ToEstimate(
        ReadOnlySpan<double> coefficients, double[][]? covarianceRoot = null, int? degreesOfFreedom = null)
    {
        int count = predictors.Length;
        var isAliased = new bool[count];
        double[] centers = new double[count], centered = new double[count];
        double[][]? root = covarianceRoot is null ? null : new double[count][];
        for (int index = 0, j = 0; index < count; index++)
        {
            isAliased[index] = j == Size || Kept[j] != index;
            root?[index] = new double[covarianceRoot![0].Length];
            if (!isAliased[index])
            {
                double unit = Response.Unit / predictors[index].Unit;
                (centers[index], centered[index]) = (predictors[index].Center, coefficients[j] * unit);
                for (int k = 0; k < root?[index].Length; k++)
                {
                    root[index][k] = covarianceRoot![j][k] * unit;
                }

                j++;
            }
        }

        return new LinearEstimate(
            HasIntercept, isAliased, centers, Response.Center, centered, root, degreesOfFreedom ?? ResidualDegrees);
    }

    /// <summary>Working coefficients as people read them, one for each name; null for a redundant one.</summary>
    public ImmutableArray<double?> Estimates(ReadOnlySpan<double> coefficients)
    {
        LinearEstimate estimate = ToEstimate(coefficients);
        return [.. estimate.IsAliased.Select((isAliased, j) => isAliased ? null : Finite.OrNull(estimate.Coefficient(j)))];
    }

    /// <summary>
    /// The inverse of <see cref="ToEstimate"/>, from coefficients on the user's scale. Aliased ones are ignored.
    /// </summary>
    public double[] ToWorking(ReadOnlySpan<double> coefficients)
    {
        var working = new double[Size];
        double atCenter = -Response.Center;
        for (int j = 0; j < Size; j++)
        {
            working[j] = coefficients[Kept[j]] * (this[j].Unit / Response.Unit);
            atCenter = Math.FusedMultiplyAdd(coefficients[Kept[j]], this[j].Center, atCenter);
        }

        working[0] += HasIntercept ? atCenter / Response.Unit : 0;
        return working;
    }

    /// <summary>The same from the working coefficients of some of the rows, which were standardised in another way.</summary>
    public double[] ToWorking(WorkingData part, ReadOnlySpan<double> coefficients)
    {
        var working = new double[Size];
        double shift = part.Response.Center - Response.Center;
        for (int j = 0; j < part.Size; j++)
        {
            if (Array.BinarySearch(Kept, part.Kept[j]) is >= 0 and int column)
            {
                double slope = coefficients[j] * (part.Response.Unit / part[j].Unit);
                working[column] = slope * (this[column].Unit / Response.Unit);
                shift += slope * (this[column].Center - part[j].Center);
            }
        }

        working[0] += HasIntercept ? shift / Response.Unit : 0;
        return working;
    }

    private static (double[]? Roots, double Unit) NormaliseWeights(double[]? roots)
    {
        if (roots is null)
        {
            return (null, 1);
        }

        // With no root above 1, weighting cannot overflow a sentinel.
        double unit = Math.ScaleB(2, Math.ILogB(Spans.LargestMagnitude(roots)));
        Spans.Map(roots, new Affine(1 / unit), roots);
        return (roots, unit);
    }

    private void RequireEnoughRows(int count)
    {
        if (Kept.Length == 0)
        {
            throw new SteadfitException(
                "There is nothing to estimate: every predictor is 0. Add an intercept or another predictor.");
        }

        if (data.RowCount <= ParameterCount)
        {
            string kinds = Absorption is null ? "coefficients" : "coefficients and absorbed effects";
            string dropped = data.DroppedRows.IsEmpty
                ? ""
                : FormattableString.Invariant($" ({data.DroppedRows.Length} more were dropped)");
            throw new SteadfitException(
                FormattableString.Invariant($"Too few rows: {data.RowCount} usable{dropped}, ") +
                FormattableString.Invariant($"and a model with {count} {kinds} needs at least {count + 1}.") +
                " Add rows, or take terms out of the formula.");
        }
    }
}
