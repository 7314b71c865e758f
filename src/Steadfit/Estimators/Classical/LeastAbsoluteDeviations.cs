using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Median regression: minimises Σ|r| exactly, or Σ w|r| with prior weights. It resists outliers in the response, but not
/// leverage points. Standard errors assume identically distributed errors (Koenker, 2005).
/// </summary>
public sealed record LeastAbsoluteDeviations : Estimator
{
    /// <inheritdoc/>
    public override string Name => "l1";

    /// <inheritdoc/>
    public override string Description => "least absolute deviations";

    /// <inheritdoc/>
    public override bool AcceptsPriorWeights => true;

    internal override Solution Solve(FitContext context)
    {
        WorkingData working = context.Working;
        var coefficients = new double[context.Size];
        bool isOptimal = new L1Solver(TimesRootWeights(working), context.Workers).Solve(coefficients);
        Solution solution = context.Conclude(coefficients, ResidualScale.Reweighted);
        Func<LinearFitter> createFitter = context.DeferFitter();
        return (solution.Scale == 0 ? ExactFit.WithInference(solution) : solution with
        {
            CovarianceRoot = () => CovarianceRoot(createFitter(), solution, working.RootWeights),
        }) with
        {
            Objective = SumOfMagnitudes(solution.Residuals, working.RootWeights) * working.ScaleUnit * working.RootWeightUnit,
            Status = isOptimal ? FitStatus.Converged : FitStatus.MaxIterations,
            Weights = null,
            ErrorConsistency = null,
        };
    }

    /// <summary>The working rows carry the root of each weight, and this objective needs the whole of it.</summary>
    private static Matrix TimesRootWeights(WorkingData working)
    {
        if (working.RootWeights is not { } roots)
        {
            return working.Rows;
        }

        var rows = new Matrix(working.RowCount, working.Size + 1);
        for (int j = 0; j < rows.ColumnCount; j++)
        {
            Spans.Multiply(working.Rows[j], roots, rows[j]);
        }

        return rows;
    }

    private static double SumOfMagnitudes(double[] residuals, double[]? roots) =>
        roots is null ? Spans.Sum(residuals, new Deviation(0)) : residuals.Zip(roots, (residual, root) => Math.Abs(residual) * root).Sum();

    private static double[][] CovarianceRoot(LinearFitter fitter, Solution solution, double[]? roots)
    {
        double deviation = Sparsity(fitter, solution) / 2;
        if (roots is null)
        {
            fitter.RootWeights.Fill(1);
            fitter.Factorize(isStable: true);
            return fitter.Factor.InverseRows(fitter.Size, deviation);
        }

        return Sandwich.Root(fitter, bread: Array.ConvertAll(roots, Math.Sqrt), meat: roots, deviation);
    }

    /// <summary>1 / f(0), from the spacing of the residuals about their median, at Hall and Sheather's (1988) bandwidth.</summary>
    private static double Sparsity(LinearFitter fitter, Solution solution)
    {
        // The p residuals that the fit makes 0 say nothing of the errors.
        solution.Residuals.CopyTo(fitter.Residuals);
        fitter.KeepSmallest(fitter.Size);
        int count = 0;
        for (int i = 0; i < fitter.RowCount; i++)
        {
            fitter.Residuals[count] = solution.Residuals[i];
            count += fitter.RootWeights[i] == 0 && count < fitter.RowCount - 1 ? 1 : 0;
        }

        int low = Math.Max(1, (int)Math.Round((0.5 - (0.9717 / Math.Cbrt(count))) * (count + 1))), high = count + 1 - low;
        double spacing = fitter.Selector.Smallest(fitter.Residuals[..count], high) - fitter.Selector.Smallest(fitter.Residuals[..count], low);

        // Tied residuals, as with counts, have no density; the normal law's stands in.
        return spacing > 1e-6 * solution.Scale ? spacing * (count + 1) / (high - low) : solution.Scale / Distributions.NormalDensity(0);
    }
}
