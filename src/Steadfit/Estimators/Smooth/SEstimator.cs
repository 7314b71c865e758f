using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit;

/// <summary>
/// S regression (Rousseeuw and Yohai, 1984): minimises the bisquare M-scale, which is its objective and its scale. It resists
/// outliers of any kind in nearly half the rows, at 29% efficiency. Its main use is as the start of <see cref="MMEstimator"/>.
/// </summary>
/// <remarks>
/// <para>
/// Formula: b minimises the s that solves Σρ(r/s) = (n − p)/2, for n residuals r = y − Xb and p coefficients. Here
/// ρ(u) = 1 − (1 − (u/c)²)³ up to |u| = c = 1.54764, and 1 beyond.
/// </para>
/// <para>Reference: Rousseeuw and Yohai (1984), "Robust regression by means of S-estimators".</para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 100];
/// double[] y = [2.1, 3.9, 6.2, 7.8, 10.1, 12.2, 13.8, 16.1, 17.9, 20.2];
/// RegressionFit fit = new SEstimator().Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 2.0
/// Console.WriteLine(fit.SignificantOutliers.Single());   // 9
/// </code>
/// </example>
public sealed record SEstimator : Estimator
{
    /// <inheritdoc/>
    public override string Name => "s";

    /// <inheritdoc/>
    public override string Description => "S regression";

    /// <inheritdoc/>
    public override bool AcceptsAbsorbedFactors => true;

    /// <inheritdoc/>
    public override bool AcceptsPriorWeights => true;

    /// <summary>
    /// The most random starts; with few coefficients, the first sixth or more may settle it. The default is 500.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public int Starts { get; init => field = Require.AtLeast(1, value, "The number of starts"); } = SearchProblem.DefaultStarts;

    internal override MethodTraits Traits => new()
    {
        Label = "S",
        Manner = _ => "in which rows far from the fit count for little or nothing",
        Resistance = Resistance.High,
        Preference = Preference.Last,
        Intervals = Intervals.ByEquations,
        ResidualLaw = _ => ResidualLaw.WithConsistentScale(Calibrations.S),
    };

    internal static PsiFunction Psi => PsiFunction.Bisquare(BisquareRho.HalfBreakdownTuning);

    /// <summary>The solution at some coefficients, with their M-scale.</summary>
    internal static Solution Conclude<TRho>(FitContext context, double[] coefficients, double scaleGuess)
        where TRho : struct, IRho
    {
        // The scale is 0 once all but (n - p)/2 residuals are.
        int rowsOnExactFit = context.RowCount - (context.Working.ResidualDegrees / 2);
        return context.Conclude(coefficients, solver => MScale.Solve<TRho>(solver, scaleGuess, 1e-15), rowsOnExactFit);
    }

    internal override Solution Solve(FitContext context)
    {
        Solution solution = context.Absorbing is { } solver ? new AbsorbedS(context, solver).Solve(Starts) : Search(context);
        return solution with { Objective = solution.Scale * context.Working.ScaleUnit };
    }

    private Solution Search(FitContext context)
    {
        SearchProblem problem =
            context.Problem(fitter => new SRefiner(fitter)).WithFarRestarts().WithRestartsIfRugged() with { Starts = Starts };
        List<Candidate> found = SearchEngine.Run(problem, context.Options, context.Workers);
        Solution solution = Conclude<BisquareRho>(context, found[0].Values, found[0].Spread);
        solution = solution.Scale == 0
            ? ExactFit.WithInference(solution)
            : Irls.WithWeights(solution, Psi, solution.Residuals) with
            {
                Equations = new PsiEquations(solution.Residuals, solution.Scale, Psi) { Calibration = Calibrations.S },
            };
        return solution.WithSearch(found, SearchMethod.Auto, Starts);
    }
}
