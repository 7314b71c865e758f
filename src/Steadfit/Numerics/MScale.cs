using MathNet.Numerics;

namespace Steadfit.Numerics;

/// <summary>The M-scale with breakdown point one half: the s with Σρ(r/s) = (n - p)/2.</summary>
internal static class MScale
{
    // The share of clean normal samples that may be taken to have (n - p)/2 gross errors: the rate of significant outliers.
    private const double FalseGapRate = 0.05;

    // With more rows, to have exactly that many is too rare to be worth another pass at every step of a search.
    private const int MostRowsAtTheLimit = 150;

    /// <summary>
    /// Exactly (n - p)/2 gross errors fill the sum by themselves, and so make s as large as they are: S would break down a row
    /// before it must. Then the sum is raised by a half, to what it is when n - p is odd.
    /// </summary>
    /// <param name="solver">Holds the residuals.</param>
    /// <param name="guess">Used if it is positive and not far off.</param>
    /// <param name="tolerance">For the relative error.</param>
    /// <param name="rootShares">If given, each row's ρ counts for its share, as in <see cref="SharedRhoSums{TRho}"/>.</param>
    public static double Solve<TRho>(IWeightedSolver solver, double guess, double tolerance, double[]? rootShares = null)
        where TRho : struct, IRho
    {
        int degrees = solver.RowCount - solver.ParameterCount;
        double scale = Solve<TRho>(solver, Math.Max(0.5, degrees / 2.0), guess, tolerance, rootShares);
        return rootShares is null && MayBeFilled(solver.RowCount, degrees) && AreGross(solver, degrees / 2, scale)
            ? Solve<TRho>(solver, (degrees + 1) / 2.0, 0, tolerance, rootShares)
            : scale;
    }

    /// <summary>Whether rows with so many degrees of freedom are examined for exactly half that many gross errors.</summary>
    public static bool MayBeFilled(int rowCount, int degrees) =>
        degrees > 0 && degrees % 2 == 0 && rowCount <= MostRowsAtTheLimit;

    /// <summary>
    /// Whether the m largest residuals are all far beyond the others, which have m degrees of freedom. A given m rows of a normal
    /// sample are all g times the others' scale with a chance below g⁻ᵐ, and any m might have been.
    /// </summary>
    private static bool AreGross(IWeightedSolver solver, int count, double scale)
    {
        int others = solver.RowCount - count;
        if (scale == 0 || Spans.CountWithin(solver.Residuals, scale / 2) != others)
        {
            return false;
        }

        double least = solver.Selector.SmallestMagnitude(solver.Residuals, others + 1);
        double ratio = least * Math.Sqrt(count) / Spans.LengthWithin(solver.Residuals, scale / 2);
        return count * Math.Log(ratio) > SpecialFunctions.BinomialLn(solver.RowCount, count) - Math.Log(FalseGapRate);
    }

    /// <summary>Newton's method on log s.</summary>
    private static double Solve<TRho>(IWeightedSolver solver, double target, double guess, double tolerance, double[]? rootShares)
        where TRho : struct, IRho
    {
        double scale = guess, low = 0, high = double.PositiveInfinity;
        bool isGuess = guess > 0;
        if (!isGuess && (scale = FromOrderStatistic(solver, target)) == 0)
        {
            return 0;
        }

        for (int step = 0; step < 200; step++)
        {
            double factor = 1 / (TRho.HalfBreakdownTuning * scale);
            (double rho, double slope) = rootShares is null
                ? Rho.Sums<TRho>(solver.PaddedResiduals, factor)
                : Rho.Sums<TRho>(solver.Residuals, rootShares, factor);
            double change = rho == target ? 0 : (rho - target) / slope;
            if (isGuess && !(Math.Abs(change) < 1))
            {
                return Solve<TRho>(solver, target, 0, tolerance, rootShares);
            }

            // The Padé form of exp is cheaper than exp, and as good near the root.
            change = Math.Clamp(change, -1, 1);
            double next = scale * (2 + change) / (2 - change);

            // Convergence is quadratic: the error after this step is about the square of the step.
            if (change * change <= tolerance)
            {
                return next;
            }

            (low, high) = change > 0 ? (scale, high) : (low, scale);
            scale = next > low && next < high ? next : Math.Sqrt(low) * Math.Sqrt(high);
        }

        return scale;
    }

    /// <summary>The scale is 0 exactly when this residual is, and near it otherwise.</summary>
    private static double FromOrderStatistic(IWeightedSolver solver, double target)
    {
        double residual = solver.Selector.SmallestMagnitude(solver.Residuals, solver.RowCount - (int)target);
        return residual < 1e-300 ? 0 : residual / 0.6745;
    }
}
