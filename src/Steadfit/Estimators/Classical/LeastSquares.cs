using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Ordinary least squares. The most efficient fit of clean normal data; one bad row can ruin it.</summary>
public sealed record LeastSquares : Estimator
{
    /// <inheritdoc/>
    public override string Name => "ols";

    /// <inheritdoc/>
    public override string Description => "least squares";

    /// <inheritdoc/>
    public override bool AcceptsPriorWeights => true;

    /// <summary>Least squares on the <paramref name="count"/> rows whose root weight in the fitter is 1.</summary>
    internal static Solution OnMarkedRows(FitContext context, int count, Func<LinearFitter, double> scale)
    {
        double[] coefficients = context.RefitStably();
        var factor = new Triangle(context.Size + 1);
        context.Fitter.Factor.CopyTo(factor);
        Solution solution = context.Conclude(coefficients, scale, rowsOnExactFit: count);
        return solution.Scale == 0 ? ExactFit.WithInference(solution) : solution with
        {
            CovarianceRoot = () => factor.InverseRows(coefficients.Length, solution.Scale),
            DegreesOfFreedom = count - context.Size,
            ErrorConsistency = () => 1,
        };
    }

    internal override Solution Solve(FitContext context)
    {
        context.Fitter.RootWeights.Fill(1);
        Solution solution = OnMarkedRows(context, context.RowCount, ResidualScale.Classical);
        return solution with
        {
            Objective = Math.Pow(solution.Scale * context.Working.ScaleUnit, 2) * (context.RowCount - context.Size),
        };
    }
}
