using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Least squares on the rows that another fit does not call outliers (Rousseeuw and Leroy, 1987). It keeps that fit's
/// breakdown point, name, objective and coverage, and gains efficiency and standard errors. Those allow for the choice of
/// rows; <see cref="CovarianceKind.Classical"/> gives the ordinary ones of the rows kept, which are too small.
/// </summary>
/// <remarks>
/// <para>
/// Formula: b minimises Σ(y − x′b)² over the rows with |r| ≤ c s, where r and s are the residuals and scale of
/// <see cref="Initial"/>, and c is <see cref="FitOptions.Cutoff"/>.
/// </para>
/// <para>Reference: Rousseeuw and Leroy (1987), Robust Regression and Outlier Detection.</para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 100];
/// double[] y = [2.1, 3.9, 6.2, 7.8, 10.1, 12.2, 13.8, 16.1, 17.9, 20.2];
/// RegressionFit fit = new Reweighted { Initial = new SEstimator() }.Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 2.0
/// Console.WriteLine(fit.Model.HasStandardErrors);   // True
/// </code>
/// </example>
public sealed record Reweighted : Estimator
{
    /// <inheritdoc/>
    public override string Name => Initial.Name;

    /// <inheritdoc/>
    public override string Description => $"{(Initial as Estimator)?.Description ?? Initial.Name}, reweighted";

    /// <inheritdoc/>
    public override bool AcceptsPriorWeights => Initial is not Estimator { AcceptsPriorWeights: false };

    /// <summary>The fit that names the outliers. The default is <see cref="LeastTrimmedSquares"/>.</summary>
    public IEstimator Initial { get; init => field = Require.NotNull(value); } = new LeastTrimmedSquares();

    internal override MethodTraits Traits => new()
    {
        Label = $"{TraitsOf(Initial).Label} reweighted",
        Manner = _ => null,
        Resistance = TraitsOf(Initial).Resistance,
        Preference = Preference.EfficientAndResistant,
        Intervals = Intervals.ByEquations,
        ResidualLaw = fit => new ResidualLaw(
            at => Math.Pow(at(Calibrations.ReweightedLts), ResidualLaw.Trimming(fit)),
            ResidualLaw.TruncatedDeviation(fit.Options.Cutoff * fit.Details.Initial!.ResidualLaw.ScaleLimit)),
    };

    private protected override bool IsGuardedByDefault => Initial is Estimator { IsGuarded: true };

    internal override Solution Solve(FitContext context)
    {
        RegressionFit initial = context.Fit(Initial);
        Solution raw = initial.Solution;
        return (raw.Scale == 0 ? ExactFit.WithInference(raw) : Refit(context, raw)) with
        {
            Status = raw.Status,
            Objective = raw.Objective,
            Coverage = raw.Coverage,
            Rivals = raw.Rivals,
            Details = raw.Details with { Initial = initial, IsReweighted = true },
        };
    }

    private static Solution Refit(FitContext context, Solution raw)
    {
        LinearFitter fitter = context.Fitter;
        int size = context.Size;

        // However small the cut-off, the refit needs more rows than coefficients.
        double bound = context.Options.Cutoff * raw.Scale;
        bound = Spans.CountWithin(raw.Residuals, bound) > size
            ? bound
            : fitter.Selector.SmallestMagnitude(raw.Residuals, size + 1);
        int kept = Spans.CountWithin(raw.Residuals, bound);
        double[] marks = HugePages.Allocate(context.RowCount);
        Spans.Map(raw.Residuals, new Within(bound), marks);
        Solution solution = LeastSquares.OnMarkedRows(context, marks, kept, _ =>
        {
            Spans.Multiply(fitter.Residuals, marks, fitter.Residuals);
            return Spans.Length(fitter.Residuals) / Math.Sqrt(kept - size);
        });
        return solution.Scale == 0 ? solution.WithWeights(marks) : solution.WithWeights(marks) with
        {
            Equations = new ReweightedEquations(
                (NormalEquations)solution.Equations!,
                (solution.Coefficients, solution.Residuals),
                solution.Scale,
                marks,
                context.Working),
        };
    }
}
