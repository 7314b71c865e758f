using System.Collections.Immutable;
using Steadfit.Numerics;
using static Steadfit.Text.NumberText;

namespace Steadfit.Diagnostics;

/// <summary>A fit under examination, with a sample of its rows on which a test costs little.</summary>
internal sealed class Evidence
{
    /// <summary>A row within this many scales of a fit has a say in it.</summary>
    public const double Accepted = 3;

    private const int RandomPurpose = 102, MostCoefficientsShown = 8, FewestRowsPerCoefficient = 3;

    public Evidence(RegressionFit fit, CancellationToken cancellation)
    {
        Fit = fit;
        Workers = fit.Options.CreateWorkers(cancellation);
        int sampleSize = Math.Max(2000, 20 * Size);
        IsSampled = RowCount > 2 * sampleSize;
        SamplePositions = IsSampled ? new RandomStream(fit.Options.Seed, RandomPurpose).SpreadRows(RowCount, sampleSize) : [];
        Sample = IsSampled ? Rows.TakeRows(SamplePositions) : Rows;
    }

    public RegressionFit Fit { get; }

    public Workers Workers { get; }

    public Matrix Rows => Fit.Working.Rows;

    public int RowCount => Rows.RowCount;

    public int Size => Fit.Working.Size;

    public double[] Coefficients => Fit.Solution.Coefficients;

    public double Scale => Fit.Solution.Scale;

    /// <summary>With fewer, some half of the rows fits well by chance.</summary>
    public bool HasEnoughRows => RowCount >= FewestRowsPerCoefficient * Size;

    public bool IsSampled { get; }

    /// <summary>Empty unless <see cref="IsSampled"/>.</summary>
    public int[] SamplePositions { get; }

    /// <summary>All the rows, unless <see cref="IsSampled"/>.</summary>
    public Matrix Sample { get; }

    public static double[] Residuals(Matrix rows, ReadOnlySpan<double> coefficients)
    {
        var residuals = new double[rows.RowCount];
        ResidualKernel.Compute(rows, 0, coefficients, rows[coefficients.Length], residuals);
        return residuals;
    }

    /// <summary>
    /// The root mean square of how far apart two fits are, over the rows within <paramref name="bound"/> of the first.
    /// </summary>
    public static double Separation(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double bound)
    {
        var gaps = new double[Spans.CountWithin(first, bound)];
        int count = 0;
        for (int i = 0; i < first.Length; i++)
        {
            if (Math.Abs(first[i]) <= bound)
            {
                gaps[count++] = first[i] - second[i];
            }
        }

        return count == 0 ? 0 : Spans.Length(gaps.AsSpan(0, count)) / Math.Sqrt(count);
    }

    /// <summary>The fit's residuals on some rows. Not to be written to.</summary>
    public double[] ResidualsOn(Matrix rows) => rows == Rows ? Fit.Solution.Residuals : Residuals(rows, Coefficients);

    /// <summary>Another fit with the same options; null if the estimator refuses these rows.</summary>
    public RegressionFit? TryFit(IEstimator estimator, RegressionData data)
    {
        try
        {
            return estimator.Fit(data, Fit.Options with { Progress = null }, Workers.Cancellation);
        }
        catch (SteadfitException)
        {
            return null;
        }
    }

    /// <summary>The working coefficients of a fit to some of the rows, which were standardised in another way.</summary>
    public double[] ToWorking(RegressionFit other)
    {
        WorkingData from = other.Working, to = Fit.Working;
        var coefficients = new double[Size];
        double shift = from.Response.Center - to.Response.Center;
        for (int j = 0; j < from.Size; j++)
        {
            if (Array.BinarySearch(to.Kept, from.Kept[j]) is >= 0 and int column)
            {
                double slope = other.Solution.Coefficients[j] * (from.Response.Unit / from[j].Unit);
                coefficients[column] = slope * (to[column].Unit / to.Response.Unit);
                shift += slope * (to[column].Center - from[j].Center);
            }
        }

        coefficients[0] += to.HasIntercept ? shift / to.Response.Unit : 0;
        return coefficients;
    }

    /// <summary>
    /// "(Intercept) = 894.3, x = 1.613" for working coefficients; of many, those that differ most from the fit's.
    /// </summary>
    public string Describe(double[] coefficients)
    {
        ImmutableArray<double?> estimates = Fit.Working.Estimates(coefficients);
        int[] shown = [.. Fit.Working.Kept];
        var likeness = new double[Size];
        for (int j = 0; j < Size; j++)
        {
            likeness[j] = -Math.Abs(coefficients[j] - Coefficients[j]);
        }

        int count = Math.Min(Size, MostCoefficientsShown);
        Array.Sort(likeness, shown);
        Array.Sort(shown, 0, count);
        string[] terms = Array.ConvertAll(
            shown[..count],
            j => $"{Fit.Data.CoefficientNames[j]} = {(estimates[j] is { } value ? Significant(value) : "too large")}");
        return string.Join(", ", terms) + (count < Size ? $" (the {Count(count)} that differ most)" : "");
    }
}
