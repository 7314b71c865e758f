using Steadfit.Numerics;

namespace Steadfit;

/// <summary>A fit's analysis of variance and R².</summary>
internal static class GoodnessOfFit
{
    public static Anova? Anova(RegressionFit fit)
    {
        if (fit.Solution.ErrorConsistency is null)
        {
            return null;
        }

        (double error, double total) = WeightedLengths(fit);
        (error, total) = (Square(error * fit.Working.ScaleUnit), Square(total * fit.Working.ScaleUnit));
        int slopes = fit.Working.Size - (fit.Data.HasIntercept ? 1 : 0);
        return !double.IsFinite(error + total) ? null : new Anova
        {
            ErrorSumOfSquares = error,
            TotalSumOfSquares = total,
            RegressionDegreesOfFreedom = slopes,
            ErrorDegreesOfFreedom = fit.Model.DegreesOfFreedom,
            F = slopes > 0 && fit.Scale > 0 && fit.Model.HasStandardErrors ? fit.Model.Test(fit.Model.Terms).F : null,
        };
    }

    public static double? RSquared(RegressionFit fit)
    {
        if (fit.Solution.ErrorConsistency is { } consistency)
        {
            (double error, double total) = WeightedLengths(fit);
            double unexplained = Math.Min(1, Square(error / total));
            return total > 0 ? (1 - unexplained) / (1 - unexplained + (consistency() * unexplained)) : null;
        }

        var selector = new Selector(fit.Data.RowCount);
        ReadOnlySpan<double> response = fit.Data.Response.AsSpan();
        double spread = selector.MedianMagnitude(response, fit.Data.HasIntercept ? selector.Median(response) : 0);
        return spread > 0 ? Math.Max(0, 1 - Square(selector.MedianMagnitude(fit.Residuals.AsSpan()) / spread)) : null;
    }

    private static (double Error, double Total) WeightedLengths(RegressionFit fit)
    {
        Matrix rows = fit.Working.Rows, scratch = new(rows.RowCount, 2);
        Span<double> roots = scratch[0], weighted = scratch[1];
        Spans.Map(fit.Weights.AsSpan(), default(SquareRoot), roots);
        Spans.Multiply(roots, fit.Solution.Residuals, weighted);
        double error = Spans.Length(weighted);
        Spans.Multiply(roots, rows[fit.Working.Size], weighted);
        if (fit.Data.HasIntercept)
        {
            // The intercept's column carries the prior weights.
            Spans.Multiply(roots, rows[0], roots);
            Spans.AddMultiple(weighted, -Spans.Dot(roots, weighted) / Spans.Dot(roots, roots), roots);
        }

        return (error, Spans.Length(weighted));
    }

    private static double Square(double value) => value * value;
}
