using Steadfit.Search;

namespace Steadfit;

/// <summary>
/// MM regression (Yohai, 1987), the default: an M-estimate that starts from the S-estimate and keeps its scale, and so has
/// both a breakdown point of one half and 95% efficiency. The defaults give the coefficients and scale of R's <c>lmrob</c>.
/// The objective is Σρ(r/s).
/// </summary>
public sealed record MMEstimator : Estimator
{
    /// <inheritdoc/>
    public override string Name => "mm";

    /// <inheritdoc/>
    public override string Description => "MM regression";

    /// <inheritdoc/>
    public override bool AcceptsPriorWeights => true;

    /// <summary>The M-step's function; by default the bisquare at 4.685061. Only a redescending one keeps the breakdown point.</summary>
    public PsiFunction Psi { get; init => field = Require.NotNull(value); } = PsiFunction.Bisquare(4.685061);

    /// <inheritdoc cref="SEstimator.Starts"/>
    public int Starts { get; init => field = Require.AtLeast(1, value, "The number of starts"); } = SearchProblem.DefaultStarts;

    /// <inheritdoc cref="MEstimator.MaxIterations"/>
    public int MaxIterations { get; init => field = Require.AtLeast(1, value, "The number of iterations"); } = Irls.DefaultIterations;

    /// <summary>The formula for the standard errors. The default is <see cref="MMCovariance.SmallSample"/>.</summary>
    public MMCovariance Covariance { get; init => field = Require.Defined(value, "The covariance"); }

    internal override Solution Solve(FitContext context)
    {
        RegressionFit initial = context.Fit(new SEstimator { Starts = Starts });
        Solution start = initial.Solution;
        Solution solution = start.Scale == 0 ? start : new Irls(context, Psi, MaxIterations) { FixedScale = start.Scale }.Run(start);
        return solution with
        {
            CovarianceRoot = solution.Scale == 0 ? solution.CovarianceRoot
                : Covariance == MMCovariance.Sandwich ? MMSandwich.Defer(context, solution, start, Psi)
                : MCovariance.Corrected(context, solution, Psi, Name),
            Rivals = start.Rivals,
            Details = start.Details with { Initial = initial, Iterations = solution.Details.Iterations, Tuning = Psi.Tuning },
        };
    }
}
