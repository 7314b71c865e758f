using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Those of least squares, on all the rows or on those marked 1.</summary>
internal sealed class NormalEquations(double[] residuals, double scale, Triangle factor, double[]? marks)
    : EstimatingEquations(residuals, scale)
{
    public Triangle Factor => factor;

    public override double[][] EqualSpreadRoot(Func<IWeightedSolver> createSolver) => factor.InverseRows(factor.Size - 1, Scale);

    public override void Evaluate(int first, Span<double> rootWeights, Span<double> scores, Span<double> slopes)
    {
        slopes.Fill(1);
        marks?.AsSpan(first, slopes.Length).CopyTo(slopes);
        slopes.CopyTo(rootWeights);
        Standardize(first, scores);
        Spans.Multiply(scores, slopes, scores);
    }
}
