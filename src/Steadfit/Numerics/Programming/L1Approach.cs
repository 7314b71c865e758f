namespace Steadfit.Numerics;

/// <summary>
/// Gets near a regression quantile by Newton's method on Huber's objective with a shrinking corner, each step followed by an
/// exact line search.
/// </summary>
internal sealed class L1Approach(LinearFitter fitter, double quantile, Lease lease)
{
    private const int MostSteps = 60;

    // The corner shrinks, to hold this many times fewer rows, once a step moves the residuals by less than this share of it.
    private const int Shrinkage = 8;
    private const double ShortStep = 0.3;

    private readonly double tilt = (2 * quantile) - 1;
    private readonly Matrix changes = lease.Take(fitter.RowCount, 1);
    private readonly LineSearch lineSearch = new(fitter.RowCount, lease);

    /// <param name="coefficients">The start, and then the result.</param>
    /// <param name="fewestNear">The number of rows within the last corner.</param>
    public void Run(Span<double> coefficients, int fewestNear)
    {
        var direction = new double[fitter.Size];
        Span<double> residuals = fitter.ComputeResiduals(coefficients), scores = fitter.RootWeights;

        // A corner that takes in more rows than lie beyond the quantile would bias the steps towards the median.
        // In a tail, one that is nearly the last is not worth a step of its own.
        int beyond = (int)(Math.Min(quantile, 1 - quantile) * fitter.RowCount);
        for (int near = tilt != 0 && beyond < 2 * fewestNear ? fewestNear : beyond, step = 0; step < MostSteps; step++)
        {
            double corner = fitter.Selector.SmallestMagnitude(residuals, near);
            Spans.Map(residuals, new Within(corner), fitter.RootWeights);
            fitter.Factorize();
            Spans.Map(residuals, new Clamp(corner), scores);
            Spans.Map(scores, new Affine(1, tilt * corner), scores);
            fitter.Factor.SolveNormalEquations(fitter.SumRows(), direction);
            if (Descend(direction, coefficients) > ShortStep * corner)
            {
                continue;
            }

            if (near == fewestNear || corner == 0)
            {
                return;
            }

            near = Math.Max(fewestNear, near / Shrinkage);
        }
    }

    /// <summary>Minimises along the direction, and returns the mean change of a residual.</summary>
    private double Descend(double[] direction, Span<double> coefficients)
    {
        Span<double> signs = fitter.RootWeights, rates = changes[0];
        Spans.Map(direction, new Affine(-1), direction);
        fitter.ComputeChanges(direction, changes);
        Spans.Map(fitter.Residuals, default(Sign), signs);
        double descent = Spans.Dot(signs, rates) + (tilt == 0 ? 0 : tilt * Spans.Sum(rates, new Affine(1)));
        if (!(descent > 0))
        {
            return 0;
        }

        double step = lineSearch.Minimise(fitter.PaddedResiduals, fitter.PaddedRootWeights, changes.Padded(0), descent, 0).Step;
        Spans.AddMultiple(coefficients, -step, direction);
        Spans.AddMultiple(fitter.Residuals, -step, rates);
        return step * Spans.Sum(rates, new Deviation(0)) / fitter.RowCount;
    }
}
