using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// A quick robust fit on the rows that the checks examine. Every candidate model is fitted in this one way, from the weights of
/// another that has already found the bulk, so that they can be compared and no search is needed.
/// </summary>
internal sealed class BulkFit
{
    /// <summary>In scales. Further out a row is no evidence about the model; a normal error gets there once in 700.</summary>
    public const double Reach = 3.2;

    private const double Tuning = 4.685;

    // A comparison of models needs the scale to about a percent.
    private const int MostSteps = 12;
    private const double Tolerance = 0.005;

    // Past this leverage a residual is mostly the fit's doing.
    private const double LargestLeverage = 0.8;

    private BulkFit(LinearFitter fitter, double[] coefficients, double scale)
    {
        (Rows, Factor, Scale, Coefficients) = (fitter.Rows, fitter.Factor, scale, coefficients);
        (Residuals, RootWeights) = ([.. fitter.Residuals], [.. fitter.RootWeights]);
        var leverages = new Matrix(RowCount, 1);
        fitter.ComputeLeverages(leverages);
        Leverages = Mapped.Of(RootWeights, RootWeights, new Product());
        Spans.Multiply(Leverages, leverages[0], Leverages);
        Standardized = Mapped.Of(Residuals, Leverages, new Standardizing(scale));
    }

    /// <summary>Turns a standardised residual beyond the bulk into NaN.</summary>
    public static KeptBelow OnlyBulk => new(Reach, double.NaN);

    /// <summary>The predictors and then the response.</summary>
    public Matrix Rows { get; }

    public int RowCount => Rows.RowCount;

    public int Size => Rows.ColumnCount - 1;

    public double[] Coefficients { get; }

    public double[] Residuals { get; }

    public double[] RootWeights { get; }

    /// <summary>Of the rows at <see cref="RootWeights"/>.</summary>
    public Triangle Factor { get; }

    public double[] Leverages { get; }

    /// <summary>The residuals with variance 1. NaN for a row that the fit follows whatever its value.</summary>
    public double[] Standardized { get; }

    public double Scale { get; }

    /// <summary>The root weights to start from, given another fit's residuals and scale.</summary>
    public static double[] Weigh(ReadOnlySpan<double> residuals, double scale)
    {
        var roots = new double[residuals.Length];
        Spans.Map(residuals, new BisquareRootWeight(1 / (Tuning * scale)), roots);
        return roots;
    }

    /// <summary>Bisquare steps with a scale that far outliers do not inflate. Null if the fit is exact.</summary>
    public static BulkFit? From(Matrix rows, ReadOnlySpan<double> rootWeights, Workers workers)
    {
        var fitter = new LinearFitter(rows, workers);
        var coefficients = new double[fitter.Size];
        rootWeights.CopyTo(fitter.RootWeights);
        for (double scale = 0, steps = 1; ; steps++)
        {
            fitter.Refit(coefficients);
            fitter.ComputeResiduals(coefficients);
            (double before, scale) = (scale, ResidualScale.Reweighted(fitter) / ResidualLaw.TruncatedScale);
            if (scale is not (> 1e-9 and < 1e100))
            {
                return null;
            }

            if (steps == MostSteps || Math.Abs(scale - before) <= Tolerance * scale)
            {
                return new BulkFit(fitter, coefficients, scale);
            }

            Spans.Map(fitter.Residuals, new BisquareRootWeight(1 / (Tuning * scale)), fitter.RootWeights);
        }
    }

    /// <summary>The same model with each row multiplied by a factor. Null if that fit is exact.</summary>
    public BulkFit? Reweighted(double[] factors, Workers workers)
    {
        var rows = new Matrix(RowCount, Rows.ColumnCount);
        for (int j = 0; j < rows.ColumnCount; j++)
        {
            Spans.Multiply(Rows[j], factors, rows[j]);
        }

        var residuals = new double[RowCount];
        Spans.Multiply(Residuals, factors, residuals);
        return From(rows, Weigh(residuals, Scale), workers);
    }

    /// <summary>X b, in the units of <see cref="Rows"/>.</summary>
    public double[] Fitted()
    {
        var fitted = new double[RowCount];
        ResidualKernel.Compute(Rows, 0, Array.ConvertAll(Coefficients, value => -value), [], fitted);
        return fitted;
    }

    private readonly record struct Standardizing(double Scale) : IPairOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T left, T right)
            where T : struct, ILanes<T> =>
            T.IfLess(T.All(LargestLeverage), right, T.All(double.NaN), left / (T.All(Scale) * T.Sqrt(T.All(1) - right)));
    }
}
