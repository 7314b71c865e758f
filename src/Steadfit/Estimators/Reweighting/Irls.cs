using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The iteratively reweighted least squares behind M, bounded influence and MM.</summary>
internal sealed class Irls(FitContext context, PsiFunction psi, int mostIterations)
{
    public const int DefaultIterations = 500;

    // A step is measured by the root-mean-square change of the fitted values, as a share of the scale.
    private const double Tolerance = 1e-9;

    // An iteration that by then has neither settled nor repeated itself is wandering about a solution. Shorter steps find it.
    private const int UndampedIterations = 200;
    private const double Damping = 0.4;

    // With absorbed factors. By then the MAD moves only with the few levels that are still on their way.
    private const int IterationsWithFreeScale = 50;

    private readonly IWeightedSolver solver = context.Solver;
    private readonly IrlsHistory history = new(context.Size);
    private int iterations;

    /// <summary>Null to estimate the scale anew, by the MAD, at each step.</summary>
    public double? FixedScale { get; set; }

    /// <summary>Set for bounded influence.</summary>
    public LeverageWeights? Leverage { get; init; }

    /// <summary>The residuals of the last solution that was reached, and the same as ψ sees them.</summary>
    public (double[] Residuals, double[] Adjusted) LastWeighed { get; private set; }

    /// <summary>
    /// Gives a solution the weights of a ψ at some residuals. Static, so that it keeps no iteration's buffers alive.
    /// </summary>
    public static Solution WithWeights(Solution solution, PsiFunction psi, double[] residuals) => solution with
    {
        ErrorConsistency = psi.ErrorConsistency,
        Weights = () =>
        {
            double[] weights = HugePages.Allocate(residuals.Length);
            psi.ComputeRootWeights(residuals, solution.Scale, weights);
            Spans.Multiply(weights, weights, weights);
            return weights;
        },
    };

    /// <summary>The solution, without its covariance.</summary>
    public Solution Run(Solution start)
    {
        double[] coefficients = [.. start.Coefficients];
        if (TryNewton(coefficients))
        {
            return Describe(context.Conclude(coefficients, _ => Scale()), FitStatus.Converged);
        }

        double scale = double.PositiveInfinity;
        context.Absorbing?.MoveTo(start);
        for (int counted = 0; counted < mostIterations;)
        {
            context.Options.Report("Reweighting");
            solver.ComputeResiduals(coefficients);
            (double before, scale) = (scale, Scale());

            // A MAD that is still shrinking this late is on its way to 0, by a constant factor that may be near 1.
            bool isCollapsing = (counted == UndampedIterations && scale < before)
                || scale <= Rounding.SuspiciousSize(context.Working, coefficients);
            if (isCollapsing && FindExactFit(coefficients) is { } exact)
            {
                return Describe(exact, FitStatus.ExactFit);
            }

            // Coming back from where a sentinel put the start takes many steps, each of which shrinks the scale.
            counted += scale > 1e3 && scale < 0.99 * before ? 0 : 1;
            history.Begin(coefficients);
            bool areLevelsStill = StepLevels(scale, counted);
            Step(coefficients, scale, counted > UndampedIterations ? Damping : 1);
            double unit = scale * Math.Sqrt(solver.RowCount);
            double tolerance = ToleranceAt(coefficients, scale);
            bool isStill = history.End(coefficients, solver.Factor, unit) <= tolerance;
            if (isStill && areLevelsStill)
            {
                return Describe(context.Conclude(coefficients, _ => Scale()), FitStatus.Converged);
            }

            if (!isStill && history.FindPeriod(coefficients, solver.Factor, unit, tolerance) is > 0 and var period)
            {
                return BestOfCycle(coefficients, period);
            }

            if (Leverage is not { IsUpdated: true })
            {
                history.Extrapolate(coefficients);
            }
        }

        return Describe(context.Conclude(coefficients, _ => Scale()), FitStatus.MaxIterations);
    }

    private static double ToleranceAt(double[] coefficients, double scale) =>
        Tolerance + (4e-16 * Spans.Length(coefficients) / scale);

    /// <summary>The short way, for the M-step of MM on many rows.</summary>
    private bool TryNewton(double[] coefficients)
    {
        if (this is not { FixedScale: { } scale, Leverage: null } || psi is not BisquarePsi || solver is not LinearFitter fitter
            || !BisquareNewton.Suits(fitter) || mostIterations < BisquareNewton.MostSteps
            || scale <= Rounding.SuspiciousSize(context.Working, coefficients))
        {
            return false;
        }

        context.Options.Report("Reweighting");
        var newton = new BisquareNewton(fitter, psi.Tuning);
        bool hasConverged = newton.Run(coefficients, scale, ToleranceAt(coefficients, scale)) is not null;
        iterations = hasConverged ? newton.Steps : 0;
        return hasConverged;
    }

    /// <summary>Whether any absorbed effects had settled.</summary>
    private bool StepLevels(double scale, int counted)
    {
        if (context.Absorbing is not { } absorbing)
        {
            return true;
        }

        // A level that runs ahead to another minimum moves the MAD, which sends it back. So it may only once the scale is held.
        FixedScale ??= counted > IterationsWithFreeScale ? scale : null;
        return LevelSteps.Take(absorbing, psi, scale, moves: FixedScale is not null || !psi.IsRedescending);
    }

    private void Step(double[] coefficients, double scale, double share)
    {
        iterations++;
        psi.ComputeRootWeights(
            Leverage is null ? solver.Residuals : Leverage.Adjust(solver.Residuals), scale, solver.RootWeights);
        _ = scale < 1e3 ? solver.Correct(coefficients, share) : solver.Refit(coefficients);
        Leverage?.Update(solver, scale, share);
    }

    /// <summary>
    /// Goes round once more. Each solution is judged, and reported, with the scale and weights that produced it.
    /// </summary>
    private Solution BestOfCycle(double[] coefficients, int period)
    {
        Solution? best = null;
        for (int step = 0; step < period; step++)
        {
            solver.ComputeResiduals(coefficients);
            double scale = Scale();
            Step(coefficients, scale, iterations > UndampedIterations ? Damping : 1);
            var weights = new double[solver.RowCount];
            Spans.Multiply(solver.RootWeights, solver.RootWeights, weights);
            Solution solution =
                Describe(context.Conclude([.. coefficients], _ => scale), FitStatus.Cycled) with { Weights = () => weights };
            best = best is null || solution.Objective < best.Objective ? solution : best;
        }

        return best!;
    }

    /// <summary>A MAD of 0 means that most residuals are equal: an exact fit, once the intercept takes up their value.</summary>
    private Solution? FindExactFit(double[] coefficients)
    {
        int majority = ExactFit.Majority(context);
        Spans.Map(solver.Residuals, new Deviation(solver.Selector.Median(solver.Residuals)), solver.Residuals);
        solver.Selector.Trim(solver.Residuals, majority, solver.RootWeights);
        Solution? exact = ExactFit.ThroughMarkedRows(context, majority);
        solver.ComputeResiduals(coefficients);
        return exact;
    }

    /// <summary>
    /// The MAD can collapse without an exact fit: onto the p residuals that any fit can make 0 when rows are few, onto
    /// equal residuals that no intercept can take up, or onto residuals so large that they differ by less than their rounding.
    /// </summary>
    private double Scale()
    {
        double scale = FixedScale ?? ResidualScale.Mad(solver);
        bool hasFewRows = solver.RowCount + solver.LoneRowCount <= 2 * solver.ParameterCount;
        if (FixedScale is null && (hasFewRows || scale < 1e-14))
        {
            double size = solver.Selector.SmallestMagnitude(solver.Residuals, ExactFit.Majority(context));
            scale = hasFewRows || !context.Working.HasIntercept || size > 1e12 ? Math.Max(scale, size) : scale;
        }

        return Math.Max(scale, 1e-300);
    }

    private Solution Describe(Solution solution, FitStatus status)
    {
        solution = solution with { Status = status, Details = new FitDetails { Iterations = iterations, Tuning = psi.Tuning } };
        if (solution.Scale == 0)
        {
            return ExactFit.WithInference(solution) with { Objective = 0 };
        }

        double[] residuals = Leverage is null ? solution.Residuals : HugePages.Copy(Leverage.Adjust(solution.Residuals));
        LastWeighed = (solution.Residuals, residuals);
        return WithWeights(solution, psi, residuals) with { Objective = psi.SumRho(residuals, solution.Scale) };
    }
}
