using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Those of bounded influence, whose weights are judged at residuals adjusted for leverage.</summary>
internal sealed class SchweppeEquations(double[] residuals, double[] adjusted, double scale, PsiFunction psi)
    : EstimatingEquations(residuals, scale)
{
    public override bool CanReject => psi.IsRedescending;

    /// <summary>
    /// The scores depend on the predictors whatever the spread, so even this is a sandwich. Its slopes are the weights times
    /// their mean ratio, which keeps the bread positive, and each squared score is corrected for its row's leverage.
    /// </summary>
    public override double[][]? EqualSpreadRoot(Func<IWeightedSolver> createSolver)
    {
        IWeightedSolver solver = createSolver();
        double[] bread = new double[solver.RowCount], meat = new double[solver.RowCount], slopes = new double[solver.RowCount];
        Evaluate(0, bread, meat, slopes);
        bread.CopyTo(solver.RootWeights);
        solver.Factorize();
        var leverages = new Matrix(solver.RowCount, 1);
        solver.ComputeLeverages(leverages);
        double slope = 0, weights = 0;
        for (int i = 0; i < meat.Length; i++)
        {
            double weight = bread[i] * bread[i], hat = Math.Min(1, weight * leverages[i, 0]);
            slope += hat * slopes[i];
            weights += hat * weight;

            // A row that is alone in its level has no residual; the scale stands in for its error.
            meat[i] = hat > WhitenedScores.WholeLeverage ? 1 : Math.Abs(meat[i]) / Math.Sqrt(1 - hat);
        }

        double correction = SandwichCorrection(solver.RowCount, solver.RowCount - solver.ParameterCount);
        return slope > 0 ? DiagonalSandwich.Root(solver, bread, meat, correction * Scale * weights / slope) : null;
    }

    public override double SandwichCorrection(int rowCount, int degrees) =>
        psi.BoundedCalibration?.StandardErrors.At(rowCount, rowCount - degrees) ?? 1;

    public override void Evaluate(int first, Span<double> rootWeights, Span<double> scores, Span<double> slopes)
    {
        psi.ComputeRootWeights(adjusted.AsSpan(first, scores.Length), Scale, rootWeights);
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = rootWeights[i] * rootWeights[i] * Residuals[first + i] / Scale;
            slopes[i] = psi.Derivative(Standardize(adjusted[first + i]));
        }
    }
}
