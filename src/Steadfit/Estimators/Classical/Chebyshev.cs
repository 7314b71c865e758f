using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Minimises the largest absolute residual. It follows the most extreme rows, so it is the opposite of robust; it suits
/// errors with hard limits, such as rounding. It has no standard errors.
/// </summary>
/// <remarks>
/// <para>Formula: b minimises max|r| over the residuals r = y − Xb.</para>
/// <para>
/// Reference: Olive and Hawkins (2003), "Robust regression with high coverage", where it is the least quantile of squares that
/// covers every row.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [0, 1, 2], y = [0, 3, 4];
/// RegressionFit fit = new Chebyshev().Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 2.0
/// Console.WriteLine($"{fit.Residuals.Max(Math.Abs):F1}");   // 0.5
/// </code>
/// </example>
public sealed record Chebyshev : Estimator
{
    /// <inheritdoc/>
    public override string Name => "chebyshev";

    /// <inheritdoc/>
    public override string Description => "least maximum deviation";

    internal override MethodTraits Traits => new()
    {
        Label = "Chebyshev",
        Manner = _ => null,
        Resistance = Resistance.None,
        Preference = Preference.Last,
        Intervals = Intervals.None,
        ResidualLaw = _ => ResidualLaw.Classical,
    };

    internal override Solution Solve(FitContext context)
    {
        var coefficients = new double[context.Size];
        bool isOptimal = context.RowCount >= ChebyshevSieve.FewestRows
            ? ChebyshevSieve.Solve(context.Fitter, coefficients)
            : new ChebyshevSolver(context.Fitter).Solve(coefficients);
        Solution solution = context.Conclude(coefficients, ResidualScale.Classical, rowsOnExactFit: context.RowCount);
        return solution with
        {
            Objective = Spans.LargestMagnitude(solution.Residuals) * context.Working.ScaleUnit,
            Status = isOptimal ? FitStatus.Converged : FitStatus.MaxIterations,
        };
    }
}
