using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// How large a fit's standardised residuals get on clean normal data. Those of least squares have a known law. Those of a robust
/// fit are taken as Student's t, stretched by what the method's scale lacks in the limit and by a simulated correction.
/// </summary>
internal static class ChanceOutliers
{
    private const double Level = 0.05, UsualCutoff = 2.5;

    public static double SignificanceCutoff(RegressionFit fit)
    {
        (int rows, double degrees) = (fit.Working.RowCount, fit.Working.RowCount - fit.Working.Size);
        double tail = -double.ExpM1(Math.Log(1 - Level) / rows);
        if (!HasClassicalScale(fit))
        {
            return Distributions.StudentTwoSidedQuantile(tail, degrees) * Stretch(fit, SmallSampleCorrections.OfLargestResidual);
        }

        // With one degree of freedom the design alone settles r/s, and no row can exceed 1.
        if (degrees == 1)
        {
            return UsualCutoff;
        }

        double jackknifed = Distributions.StudentTwoSidedQuantile(tail, degrees - 1);
        return degrees * jackknifed / Math.Sqrt(rows * (degrees - 1 + (jackknifed * jackknifed)));
    }

    public static double ExpectedCount(RegressionFit fit)
    {
        (int rows, double degrees) = (fit.Working.RowCount, fit.Working.RowCount - fit.Working.Size);
        double cutoff = fit.Options.Cutoff;
        if (HasClassicalScale(fit))
        {
            // At the mean leverage, this is the share of the error sum of squares that leaving the row out removes.
            double share = rows * (cutoff / degrees) * (cutoff / degrees);
            return share < 1 && degrees > 1
                ? rows * Distributions.FisherUpperTail((degrees - 1) * share / (1 - share), 1, degrees - 1)
                : 0;
        }

        // The stretch is known at the usual cut-off and at the significant one, and is interpolated between them.
        double near = Stretch(fit, SmallSampleCorrections.OfTail), far = Stretch(fit, SmallSampleCorrections.OfLargestResidual);
        double position = Math.Log(cutoff / UsualCutoff) / Math.Log(Math.Max(fit.SignificanceCutoff / UsualCutoff, 1.2));
        double stretch = near * Math.Pow(far / near, Math.Clamp(position, 0, 1));
        return rows * Distributions.StudentTwoSidedTail(cutoff / stretch, degrees);
    }

    private static bool HasClassicalScale(RegressionFit fit) => fit.Method is "ols" or "chebyshev" && !fit.Details.IsReweighted;

    /// <summary>A method that was not simulated borrows the correction of the one most like it.</summary>
    private static double Stretch(RegressionFit fit, Func<string, SmallSampleCorrection> corrections)
    {
        (int rows, int size) = (fit.Working.RowCount, fit.Working.Size);
        double correction = fit.Method switch
        {
            _ when fit.Details.IsReweighted => Math.Pow(Of("lts reweighted"), fit.Coverage is null ? 0 : Trimming()),
            "mm" or "s" or "tau" or "huber" or "bisquare" or "bi-huber" or "bi-bisquare" or "hbreg" => Of(fit.Method),
            "bb" or "mba" or "mba-lata" => Math.Sqrt(Of("lts") * Of("l1")),
            _ when fit.Coverage is not null => Of("l1") * Math.Pow(Of("lts") / Of("l1"), Trimming()),
            _ => Of("l1"),
        };
        return correction / ScaleLimit(fit);

        double Of(string method) => corrections(method).At(rows, size);

        // From 0 at full coverage to 1 at the default.
        double Trimming() =>
            Math.Min(1, (double)(rows - fit.Coverage!.Value) / Math.Max(1, rows - Coverage.MaximumBreakdown.Resolve(rows, size)));
    }

    /// <summary>
    /// What the scale tends to for standard normal errors. A scale of the rows within a bound falls short of 1.
    /// </summary>
    private static double ScaleLimit(RegressionFit fit) => fit switch
    {
        { Details: { IsReweighted: true, Initial: { } initial } } => TruncatedDeviation(fit.Options.Cutoff * ScaleLimit(initial)),
        { Details.Tuning: not null } or { Method: "s" or "tau" or "ols" or "chebyshev" } => 1,
        _ => TruncatedDeviation(UsualCutoff),
    };

    /// <summary>By the bound of 10 nothing is cut off, and below 0.01 the formula is all cancellation.</summary>
    private static double TruncatedDeviation(double bound)
    {
        bound = Math.Clamp(bound, 0.01, 10);
        return Math.Sqrt(1 - (2 * bound * Distributions.NormalDensity(bound) / ((2 * Distributions.NormalCdf(bound)) - 1)));
    }
}
