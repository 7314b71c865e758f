using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The covariance of median regression with identically distributed errors: (X'X)⁻¹ / (2f(0))² (Koenker, 2005).
/// </summary>
internal static class L1Covariance
{
    /// <summary><paramref name="roots"/> are those of the prior weights, if there are any.</summary>
    public static double[][] Root(LinearFitter fitter, Solution solution, double[]? roots)
    {
        double correction = SmallSampleCorrections.OfStandardErrors("l1").At(fitter.RowCount, fitter.Size);
        double deviation = correction * CentralDeviation(fitter, solution) * Math.Sqrt(Math.PI / 2);
        if (roots is null)
        {
            fitter.RootWeights.Fill(1);
            fitter.Factorize(isStable: true);
            return fitter.Factor.InverseRows(fitter.Size, deviation);
        }

        return Sandwich.Root(fitter, bread: Array.ConvertAll(roots, Math.Sqrt), meat: roots, deviation);
    }

    /// <summary>
    /// The standard deviation of the normal law that has the residuals' spacing about their median, and so their density there.
    /// The bandwidth is Hall and Sheather's (1988), but stops at the quartiles: in small samples theirs reaches the outliers.
    /// </summary>
    private static double CentralDeviation(LinearFitter fitter, Solution solution)
    {
        // The p residuals that the fit makes 0 say nothing of the errors.
        solution.Residuals.CopyTo(fitter.Residuals);
        fitter.KeepSmallest(fitter.Size);
        int count = 0;
        for (int i = 0; i < fitter.RowCount; i++)
        {
            fitter.Residuals[count] = solution.Residuals[i];
            count += fitter.RootWeights[i] == 0 && count < fitter.RowCount - 1 ? 1 : 0;
        }

        double bandwidth = Math.Min(0.25, 0.9717 / Math.Cbrt(count));
        int low = Math.Max(1, (int)Math.Round((0.5 - bandwidth) * (count + 1))), high = count + 1 - low;
        ReadOnlySpan<double> errors = fitter.Residuals[..count];
        double spacing = fitter.Selector.Smallest(errors, high) - fitter.Selector.Smallest(errors, low);

        // Tied residuals, as with counts, have no density; the scale stands in.
        return spacing > 1e-6 * solution.Scale
            ? spacing / (2 * Distributions.NormalQuantile((high - 0.375) / (count + 0.25)))
            : solution.Scale;
    }
}
