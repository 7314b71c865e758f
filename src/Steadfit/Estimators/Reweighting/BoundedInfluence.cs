using System.Globalization;

namespace Steadfit;

/// <summary>
/// Bounded-influence regression with Schweppe's scheme and Welsch's (1982) leverage weights: a residual counts as larger
/// where its row has leverage. It resists one bad leverage point, but not a group that hide each other. It needs more than
/// two rows for each coefficient.
/// </summary>
/// <remarks>
/// <para>
/// Formula: b solves Σπ ψ(r/(πs)) x = 0, where r = y − Xb, s = 1.4826 med|r − med r|, and π = (1 − h)/√h for the weighted hat
/// values h. With n rows and p coefficients, the constant of ψ is multiplied by √(2pn)/(n − 2p).
/// </para>
/// <para>
/// Reference: Welsch (1982), "Influence functions and regression diagnostics", as applied in the thesis chapter "Low Breakdown
/// Regression Procedures".
/// </para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 100];
/// double[] y = [2.1, 3.9, 6.2, 7.8, 10.1, 12.2, 13.8, 16.1, 17.9, 20.2];
/// RegressionFit fit = new BoundedInfluence { Psi = PsiFunction.Bisquare() }.Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 2.0
/// </code>
/// </example>
public sealed record BoundedInfluence : Estimator
{
    /// <inheritdoc/>
    public override string Name => $"bi-{Psi.Name}";

    /// <inheritdoc/>
    public override string Description => $"bounded influence with {Psi.Name} weights";

    /// <summary>The default is <see cref="PsiFunction.Huber"/>. Its constant is multiplied by √(2pn)/(n - 2p).</summary>
    public PsiFunction Psi { get; init => field = Require.NotNull(value); } = PsiFunction.Huber();

    /// <summary>
    /// Null, the default, for least squares, or for the fit with Huber's function if <see cref="Psi"/> redescends.
    /// </summary>
    public IEstimator? Start { get; init; }

    /// <summary>
    /// Whether the scale is estimated anew at each step. Null, the default, for only if <see cref="Psi"/> does not redescend.
    /// </summary>
    public bool? UpdatesScale { get; init; }

    /// <summary>
    /// Whether the leverage weights follow the row weights, the default. With them and the scale held, it cannot cycle.
    /// </summary>
    public bool UpdatesLeverage { get; init; } = true;

    /// <inheritdoc cref="MEstimator.MaxIterations"/>
    public int MaxIterations
    {
        get;
        init => field = Require.AtLeast(1, value, "The number of iterations");
    } = Irls.DefaultIterations;

    internal override MethodTraits Traits => new()
    {
        Label = Psi is BisquarePsi ? "BI-bisquare" : $"BI-{Psi.Label}",
        Manner = _ => "in which rows far from the fit or with remote predictors count for less",
        Resistance = Resistance.Response,
        Preference = Preference.BoundedInfluence,
        Intervals = Intervals.ByEquations,
        ResidualLaw = _ => ResidualLaw.WithConsistentScale(Psi.BoundedCalibration ?? Calibrations.L1),
    };

    internal override Solution Solve(FitContext context)
    {
        double rows = context.RowCount, size = context.Size;
        if (rows <= 2 * size)
        {
            throw new SteadfitException(string.Create(
                CultureInfo.InvariantCulture,
                $"Too few rows: {Name} needs more than {2 * size} for {size} coefficients, and there are {rows}.") +
                " Add rows, or use mm.");
        }

        IEstimator initial =
            Start ?? (Psi.IsRedescending ? new BoundedInfluence { UpdatesLeverage = UpdatesLeverage } : new LeastSquares());
        Solution start = context.Fit(initial).Solution;
        PsiFunction psi = Psi with { Tuning = Psi.Tuning * Math.Sqrt(2 * size * rows) / (rows - (2 * size)) };
        var leverage = new LeverageWeights(context.Fitter, Psi, UpdatesLeverage);
        double? fixedScale = UpdatesScale ?? !Psi.IsRedescending ? null : MEstimator.ScaleOf(context, start);
        var irls = new Irls(context, psi, MaxIterations) { FixedScale = fixedScale, Leverage = leverage };
        Solution solution = irls.Run(start);
        double[] adjusted = irls.LastWeighed.Residuals == solution.Residuals
            ? irls.LastWeighed.Adjusted
            : [.. leverage.Adjust(solution.Residuals)];
        return solution.Scale == 0 ? solution : solution with
        {
            Equations = new SchweppeEquations(solution.Residuals, adjusted, solution.Scale, psi),
            ErrorConsistency = Psi.ErrorConsistency,
        };
    }
}
