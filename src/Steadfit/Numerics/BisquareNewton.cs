namespace Steadfit.Numerics;

/// <summary>
/// Newton's method on Σρ(r/s) for the bisquare. With many rows the objective is nearly quadratic about its minimum, so one
/// matrix of curvatures serves all the steps, and each costs one light pass over the rows. Where the steps do not behave like
/// that, it gives up and leaves the start to reweighting, which is sure to descend.
/// </summary>
/// <param name="fitter">The rows. Its residuals and factor are overwritten.</param>
/// <param name="tuning">The bisquare's constant.</param>
/// <param name="rhoSum">If given, the scale moves too, so that Σρ keeps this value: the minimum is then the S-estimate.</param>
internal sealed class BisquareNewton(LinearFitter fitter, double tuning, double? rhoSum = null)
{
    public const int MostSteps = 12;

    // With fewer rows, the curvature changes too much from step to step.
    private const int FewestRows = 4000, FewestRowsPerColumn = 100;

    // In working units. A smaller scale may be an exact fit's, and a larger one a sentinel's.
    private const double LeastScale = 1e-6, LargestScale = 1e3;

    // A step beyond the first share of the last gets new curvatures. One beyond the second is not converging.
    private const double SlowShrinkage = 0.15, NoShrinkage = 0.7;

    // A step that carries some row over more of ρ's rise might land in another minimum than reweighting would.
    private const double LargestMove = 0.5;

    private readonly BisquarePass pass = new(fitter);

    /// <summary>Those of the last run.</summary>
    public int Steps { get; private set; }

    public static bool Suits(LinearFitter fitter) => fitter.RowCount >= Math.Max(FewestRows, FewestRowsPerColumn * fitter.Size);

    /// <summary>The scale at the minimum; or null, and then the coefficients are as they were.</summary>
    /// <param name="coefficients">The start, and then the minimum.</param>
    /// <param name="scale">That of the start.</param>
    /// <param name="tolerance">For the root mean square error of the fitted values, as a share of the scale.</param>
    public double? Run(Span<double> coefficients, double scale, double tolerance)
    {
        double[] point = [.. coefficients];
        double last = double.PositiveInfinity, shrinkage = 1, startScale = scale, startRho = 0;
        for (Steps = 1; Steps <= MostSteps && scale is > LeastScale and < LargestScale; Steps++)
        {
            bool isFirst = Steps == 1, renews = isFirst || (Steps > 2 && shrinkage > SlowShrinkage);
            BisquarePass.Totals totals = pass.Run(point, tuning * scale, renews ? fitter.Factor : null);
            if ((!isFirst && totals.LargestMove > LargestMove) || (renews && !TryFactor()))
            {
                return null;
            }

            double[] whitened = fitter.Factor.Whiten(totals.Gradient);
            Spans.AddMultiple(point, tuning * scale, fitter.Factor.Solve(whitened));

            // ρ' is 6ψ, so the step lowers Σρ by three times this square.
            double square = Spans.Dot(whitened, whitened), length = tuning * Math.Sqrt(square / fitter.RowCount);
            double rho = totals.Rho - (3 * square), change = rhoSum is { } target ? (rho - target) / totals.Slope : 0;
            scale *= Math.Exp(change);
            (startRho, shrinkage, last) = isFirst ? (totals.Rho, 1, length) : (startRho, length / last, length);

            // What is left after a step is about the next one, which is allowed to shrink half as well.
            if (length * Math.Min(1, 2 * shrinkage) <= tolerance && Math.Abs(change) <= tolerance)
            {
                bool hasDescended = rhoSum is null ? rho <= startRho : scale <= startScale * (1 + 1e-12);
                (hasDescended ? point : []).CopyTo(coefficients);
                return hasDescended ? scale : null;
            }

            if (!isFirst && !(shrinkage < NoShrinkage))
            {
                return null;
            }
        }

        return null;
    }

    private bool TryFactor() => Cholesky.TryFactor(fitter.Factor, fitter.Size) && fitter.Factor.Rank(fitter.Size) == fitter.Size;
}
