using Steadfit.Numerics;

namespace Steadfit.Tests.Estimators;

/// <summary>Rows of y = 1 + Σx + noise, as columns that a test may spoil before fitting.</summary>
internal sealed class Simulated
{
    public Simulated(int rowCount, int predictorCount, int seed = 1, double noise = 1)
    {
        var random = new RandomStream(seed, 42);
        X = [.. Enumerable.Range(0, predictorCount).Select(_ => Normal())];
        Y = [.. Normal().Select((error, i) => 1 + X.Sum(column => column[i]) + (noise * error))];

        double[] Normal() => [.. Enumerable.Range(0, rowCount).Select(_ => random.NextNormal())];
    }

    public List<double[]> X { get; }

    public double[] Y { get; }

    public RegressionData ToData(ArrayOptions? options = null) =>
        RegressionData.From([.. Y.Select((_, i) => X.Select(column => column[i]).ToArray())], Y, options);

    public RegressionFit Fit(string method, FitOptions? options = null) => Estimator.FromName(method).Fit(ToData(), options);

    /// <summary>Moves the first rows along the first predictor and up.</summary>
    public Simulated Spoil(int count, double across, double up)
    {
        for (int i = 0; i < count; i++)
        {
            X[0][i] += across;
            Y[i] += up;
        }

        return this;
    }

    public static void Transform(double[] values, Func<double, int, double> map) =>
        values.Select(map).ToArray().CopyTo(values, 0);
}

internal static class FitExtensions
{
    public static double[] Estimates(this RegressionFit fit) => [.. fit.Coefficients.Select(each => each.Estimate ?? double.NaN)];

    public static double[] StandardErrors(this RegressionFit fit) =>
        [.. fit.Coefficients.Select(each => each.StandardError ?? double.NaN)];

    public static RegressionFit Fit(this IEstimator estimator, string dataSet, string? formula = null) =>
        Regression.Fit(DataSets.Load(dataSet), formula, estimator);

    /// <summary>Nothing that a fit reports is NaN, or infinite unless it is a standardised residual off an exact fit.</summary>
    public static RegressionFit AssertFinite(this RegressionFit fit)
    {
        double?[] summary =
            [fit.Scale, fit.Objective, fit.RSquared, fit.Anova?.F, fit.Anova?.TotalSumOfSquares, fit.SignificanceCutoff];
        IEnumerable<double?> table =
            fit.Coefficients.SelectMany(each => (double?[])[each.Estimate, each.StandardError, each.PValue]);
        IEnumerable<double?> rows =
            fit.Rows.SelectMany(row => (double?[])[row.Fitted, row.Residual, fit.Scale > 0 ? row.StandardizedResidual : 0]);
        Assert.All(
            summary.Concat(table).Concat(rows).OfType<double>(),
            value => Assert.True(double.IsFinite(value)));
        Assert.All(fit.Weights, weight => Assert.InRange(weight, 0, 1));
        return fit;
    }
}
