using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The covariances of M-type estimates, each as a function that computes a root when it is first needed.</summary>
internal static class MCovariance
{
    /// <summary>v (X'WX)⁻¹ with v = n² Σ(wr)² / ((n - p)(Σψ')²), after Birch (1992).</summary>
    public static Func<double[][]?> Weighted(FitContext context, Solution solution, PsiFunction psi) =>
        FromWeights(context.DeferFitter(), solution, psi, (_, _) => 1);

    /// <summary>
    /// The same with X'WX scaled to a mean weight of 1 and Huber's (1981) correction for p/n, as Koller and Stahel (2011)
    /// advise for small samples, and then the method's own simulated correction.
    /// </summary>
    public static Func<double[][]?> Corrected(FitContext context, Solution solution, PsiFunction psi, string method) =>
        FromWeights(context.DeferFitter(), solution, psi, (fitter, meanDerivative) =>
        {
            double meanWeight = Spans.Dot(fitter.RootWeights, fitter.RootWeights) / fitter.RowCount, variance = 0;
            int stride = 1 + (fitter.RowCount / 10_000), count = 0;
            for (int i = 0; i < fitter.RowCount; i += stride, count++)
            {
                // The correction vanishes as 1/n, so a sample of the rows gives it to all the digits that matter.
                double slope = psi.Derivative(Math.Clamp(solution.Residuals[i] / solution.Scale, -1e150, 1e150));
                variance += (slope - meanDerivative) * (slope - meanDerivative);
            }

            double huber = 1 + ((double)fitter.Size / fitter.RowCount * variance / count / (meanDerivative * meanDerivative));
            double simulated = SmallSampleCorrections.OfStandardErrors(method).At(fitter.RowCount, fitter.Size);
            return Math.Sqrt(meanWeight) * huber * simulated;
        });

    /// <summary>
    /// The sandwich for Schweppe's scheme, with the observed slopes ψ' replaced by the weights times their mean ratio,
    /// which keeps the bread positive, and each squared score corrected for its row's leverage.
    /// </summary>
    public static Func<double[][]?> BoundedInfluence(FitContext context, Solution solution, PsiFunction psi, double[] adjusted)
    {
        Func<LinearFitter> createFitter = context.DeferFitter();
        return () =>
        {
            LinearFitter fitter = createFitter();
            double[] bread = new double[fitter.RowCount], meat = new double[fitter.RowCount];
            psi.ComputeRootWeights(adjusted, solution.Scale, bread);
            bread.CopyTo(fitter.RootWeights);
            fitter.Factorize();
            var leverages = new Matrix(fitter.RowCount, 1);
            fitter.ComputeLeverages(leverages);
            double slopes = 0, weights = 0;
            for (int i = 0; i < meat.Length; i++)
            {
                double weight = bread[i] * bread[i], hat = Math.Min(1, weight * leverages[i, 0]);
                slopes += hat * psi.Derivative(Math.Clamp(adjusted[i] / solution.Scale, -1e150, 1e150));
                weights += hat * weight;

                // A row that is alone in its level has no residual; the scale stands in for its error.
                meat[i] = hat > 1 - 1e-9 ? 1 : Math.Abs(weight * solution.Residuals[i] / solution.Scale) / Math.Sqrt(1 - hat);
            }

            double correction = SmallSampleCorrections.OfStandardErrors($"bi-{psi.Name}").At(fitter.RowCount, fitter.Size);
            return slopes > 0 ? Sandwich.Root(fitter, bread, meat, correction * solution.Scale * weights / slopes) : null;
        };
    }

    private static Func<double[][]?> FromWeights(
        Func<LinearFitter> createFitter,
        Solution solution,
        PsiFunction psi,
        Func<LinearFitter, double, double> correction) => () =>
    {
        LinearFitter fitter = createFitter();
        (double squares, double derivatives) = psi.SumMoments(solution.Residuals, solution.Scale);
        psi.ComputeRootWeights(solution.Residuals, solution.Scale, fitter.RootWeights);
        if (!(derivatives > 0) || fitter.Factorize() < fitter.Size)
        {
            return null;
        }

        double meanDerivative = derivatives / fitter.RowCount;
        double deviation = solution.Scale * Math.Sqrt(squares / (fitter.RowCount - fitter.Size)) / meanDerivative;
        return fitter.Factor.InverseRows(fitter.Size, deviation * correction(fitter, meanDerivative));
    };
}
