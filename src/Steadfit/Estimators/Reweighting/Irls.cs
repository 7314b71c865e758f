using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The iteratively reweighted least squares behind M, bounded influence and MM.</summary>
internal sealed class Irls(FitContext context, PsiFunction psi, int mostIterations)
{
    public const int DefaultIterations = 500;

    // A step is measured by the root-mean-square change of the fitted values, as a share of the scale.
    private const double Tolerance = 1e-9;

    private readonly LinearFitter fitter = context.Fitter;
    private readonly IrlsHistory history = new(context.Size);

    /// <summary>Null to estimate the scale anew, by the MAD, at each step.</summary>
    public double? FixedScale { get; init; }

    /// <summary>Set for bounded influence.</summary>
    public LeverageWeights? Leverage { get; init; }

    /// <summary>The solution without its inference, whose weights are those at its residuals.</summary>
    public Solution Run(Solution start)
    {
        double[] coefficients = [.. start.Coefficients];
        FitStatus status = FitStatus.MaxIterations;
        double scale = double.PositiveInfinity;
        int iterations = 0;
        for (int counted = 0; counted < mostIterations && status == FitStatus.MaxIterations; iterations++)
        {
            fitter.ComputeResiduals(coefficients);
            (double before, scale) = (scale, FixedScale ?? ResidualScale.Mad(fitter));
            if (scale <= ExactFit.SuspiciousSize(context.Working, coefficients) && FindExactFit(coefficients) is { } exact)
            {
                return ExactFit.WithInference(exact) with { Objective = 0, Details = Details(iterations) };
            }

            // Coming back from where a sentinel put the start takes many steps, each of which shrinks the scale.
            counted += scale > 1e3 && scale < 0.99 * before ? 0 : 1;
            status = Step(coefficients, scale = Usable(scale));
            context.Options.Report("Reweighting");
        }

        return Conclude(coefficients, status, iterations);
    }

    private FitStatus Step(double[] coefficients, double scale)
    {
        ReadOnlySpan<double> residuals = Leverage is null ? fitter.Residuals : Leverage.Adjust(fitter.Residuals);
        psi.ComputeRootWeights(residuals, scale, fitter.RootWeights);
        history.Begin(coefficients, FixedScale is null || Leverage is not null ? psi.SumRho(residuals, scale) : 0);
        _ = scale < 1e3 ? fitter.Correct(coefficients) : fitter.Refit(coefficients);
        Leverage?.Update(fitter);
        double unit = scale * Math.Sqrt(fitter.RowCount);
        double rounding = 4e-16 * Spans.Length(coefficients) / scale;
        double length = history.End(coefficients, fitter.Factor, unit);
        if (length <= Tolerance + rounding)
        {
            return FitStatus.Converged;
        }

        if (history.TryFindCycle(coefficients, fitter.Factor, unit, Tolerance + rounding))
        {
            return FitStatus.Cycled;
        }

        if (Leverage is not { IsUpdated: true })
        {
            history.Extrapolate(coefficients);
        }

        return FitStatus.MaxIterations;
    }

    /// <summary>A MAD of 0 means that most residuals are equal: an exact fit, once the intercept takes up their value.</summary>
    private Solution? FindExactFit(double[] coefficients)
    {
        int majority = ExactFit.Majority(context);
        Spans.Map(fitter.Residuals, new Deviation(fitter.Selector.Median(fitter.Residuals)), fitter.Residuals);
        fitter.KeepSmallest(majority);
        Solution? exact = ExactFit.ThroughMarkedRows(context, majority);
        fitter.ComputeResiduals(coefficients);
        return exact;
    }

    /// <summary>With few rows the MAD can collapse onto the p residuals that any fit can make 0, which is no exact fit.</summary>
    private double Usable(double scale)
    {
        if (FixedScale is not null || (fitter.RowCount > 2 * fitter.Size && scale > 1e-14))
        {
            return Math.Max(scale, 1e-300);
        }

        double beyondElemental = fitter.Selector.SmallestMagnitude(fitter.Residuals, ExactFit.Majority(context));
        return Math.Max(Math.Max(scale, beyondElemental), 1e-300);
    }

    private Solution Conclude(double[] coefficients, FitStatus status, int iterations)
    {
        Solution solution = context.Conclude(coefficients, _ => Usable(FixedScale ?? ResidualScale.Mad(fitter))) with
        {
            Status = status,
            Details = Details(iterations),
        };
        if (solution.Scale == 0)
        {
            return ExactFit.WithInference(solution) with { Objective = 0 };
        }

        double[] residuals = Leverage is null ? solution.Residuals : [.. Leverage.Adjust(solution.Residuals)];
        return WithWeights(solution, psi, residuals) with { Objective = psi.SumRho(residuals, solution.Scale) };
    }

    /// <summary>Static, so that the solution does not keep this iteration's buffers alive.</summary>
    internal static Solution WithWeights(Solution solution, PsiFunction psi, double[] residuals) => solution with
    {
        ErrorConsistency = psi.ErrorConsistency,
        Weights = () =>
        {
            var weights = new double[residuals.Length];
            psi.ComputeRootWeights(residuals, solution.Scale, weights);
            Spans.Multiply(weights, weights, weights);
            return weights;
        },
    };

    private FitDetails Details(int iterations) => new() { Iterations = iterations, Tuning = psi.Tuning };
}
