using Steadfit.Numerics;
using static Steadfit.Text.NumberText;

namespace Steadfit.Summaries;

/// <summary>How far least squares is from a robust fit of the same data.</summary>
internal sealed class LeastSquaresContrast(RegressionFit fit, RegressionFit leastSquares)
{
    public RegressionFit LeastSquares { get; } = leastSquares;

    /// <summary>Null when the fit is least squares itself, or is not meant to be near it.</summary>
    public static LeastSquaresContrast? Of(RegressionFit fit, CancellationToken cancellation) =>
        fit.Traits.IsLeastSquares || fit.IsOffCenter
            ? null
            : new(fit, new LeastSquares().Fit(fit.Data, fit.Options.Auxiliary, cancellation));

    /// <param name="excuse">If it is set, the fit's outliers are not listed, and so are not counted here.</param>
    public string Describe(Excuse? excuse)
    {
        const string Subject = "Least squares (OLS)";
        if (fit.Scale == 0)
        {
            return LeastSquares.Scale == 0
                ? $"{Subject} gives the same fit."
                : $"{Subject} is pulled off the exact fit by the other rows; its scale is {Significant(LeastSquares.Scale)}.";
        }

        double gap = Math.Min(RootMeanSquareGap() / fit.Solution.Scale, double.MaxValue);
        if (gap < 1e-9)
        {
            return $"{Subject} gives the same coefficients.";
        }

        string verdict = gap switch
        {
            < 0.1 => "gives nearly the same fit",
            < 0.3 => "differs a little",
            < 1 => "differs noticeably",
            _ => "gives quite another fit",
        };
        return $"{Subject} {verdict}: its fitted values are off these by {Significant(gap, 2)} times the scale " +
            $"(root mean square).{LargestShift()} Its own scale is {Significant(LeastSquares.Scale)}" +
            $"{(excuse is null ? SharedOutliers() : "")}.";
    }

    private double RootMeanSquareGap()
    {
        Span<double> block = stackalloc double[RowBlock.MostRows];
        double length = 0;
        for (int first = 0; first < fit.Data.RowCount; first += block.Length)
        {
            Span<double> gaps = block[..Math.Min(block.Length, fit.Data.RowCount - first)];
            fit.Solution.Residuals.AsSpan(first, gaps.Length).CopyTo(gaps);
            Spans.AddMultiple(gaps, -1, LeastSquares.Solution.Residuals.AsSpan(first));
            length = double.Hypot(length, Spans.Length(gaps));
        }

        return length / Math.Sqrt(fit.Data.RowCount);
    }

    private string LargestShift()
    {
        (string? term, double largest) = (null, 1);
        for (int j = fit.Data.HasIntercept ? 1 : 0; j < fit.Coefficients.Length; j++)
        {
            Coefficient ours = fit.Coefficients[j];
            if ((LeastSquares.Coefficients[j].Estimate - ours.Estimate) / ours.StandardError is { } shift
                && double.IsFinite(shift) && Math.Abs(shift) > largest)
            {
                (term, largest) = (ours.Term, Math.Abs(shift));
            }
        }

        return term is null ? "" : $" The slope that moves most is that of {term}, by {Significant(largest, 2)} standard errors.";
    }

    private string SharedOutliers()
    {
        int[] ours = fit.PositionsBeyond(fit.Options.Cutoff);
        int shared = 0;
        foreach (int position in ours)
        {
            shared += Math.Abs(LeastSquares.StandardizedResidualAt(position)) > fit.Options.Cutoff ? 1 : 0;
        }

        return ours.Length switch
        {
            0 => "",
            1 => shared == 1 ? ", and it flags the outlier too" : ", and it misses the outlier",
            2 when shared != 1 => $", and it {(shared == 0 ? "misses" : "flags")} both outliers",
            _ => $", and it flags {(shared == 0 ? "none" : Count(shared))} of the {Count(ours.Length)} outliers",
        };
    }
}
