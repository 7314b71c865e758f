using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Whether the bulk's residuals follow some functions of a covariate that the model lacks.</summary>
/// <param name="Ratio">An F statistic that allows for unequal spread.</param>
/// <param name="Functions">How many of them add something to the model's columns.</param>
/// <param name="Degrees">Those left to the residuals.</param>
/// <param name="Size">The bend's root mean square in scales, less what noise would give.</param>
/// <param name="Shape">The bend in each row, in any unit.</param>
internal sealed record BendTest(double Ratio, int Functions, double Degrees, double Size, double[] Shape)
{
    // A function with less than this share of its length outside the model's columns is one of them.
    private const double LeastNovelty = 1e-5;

    // The score statistic, to which one row adds at most 1: a bend must rest on several.
    private const double LeastSupport = 4;

    // With fewer, a variance cannot be judged.
    private const int FewestDegrees = 5;

    // Of one less the leverage, by which a squared residual is divided.
    private const double LeastSlack = 0.01;

    public double PValue(double dependence = 1) => Distributions.FisherUpperTail(Ratio / dependence, Functions, Degrees);

    /// <summary>Null if there is nothing to test, or only a row or two bear it out.</summary>
    public static BendTest? Of(CheckedRows sample, BulkFit fit, IEnumerable<double[]> functions)
    {
        double[] errors = new double[fit.RowCount], shape = new double[fit.RowCount], scratch = new double[fit.RowCount];
        double[] slacks = Mapped.Of(fit.Leverages, new Affine(-1, 1));
        Spans.Multiply(fit.Residuals, fit.RootWeights, errors);
        List<double[]> directions = Orthonormalize(sample, fit, functions);
        double[] scores = [.. directions.Select(direction => Spans.Dot(direction, errors))];
        double support = 0, weight = Spans.Dot(fit.RootWeights, fit.RootWeights);
        double degrees = (weight * sample.FreeShare) - fit.Size - directions.Count;
        for (int k = 0; k < scores.Length; k++)
        {
            Spans.Multiply(directions[k], errors, scratch);
            support += scores[k] * scores[k] / Spans.Dot(scratch, scratch);
            Spans.AddMultiple(shape, scores[k], directions[k]);
            Spans.Multiply(directions[k], directions[k], scratch);
            Spans.AddMultiple(slacks, -1, scratch);
        }

        if (!(support >= LeastSupport && degrees >= FewestDegrees))
        {
            return null;
        }

        Spans.AddMultiple(errors, -1, shape);
        double pooled = Spans.Dot(errors, errors) / degrees, ratio = 0;
        Spans.Map(slacks, new Between(LeastSlack, double.PositiveInfinity), slacks);
        Spans.Map(slacks, new SquareRoot(), slacks);
        Pairwise.Map(errors, slacks, new Quotient(), errors);
        for (int k = 0; k < scores.Length; k++)
        {
            Spans.Multiply(directions[k], errors, scratch);
            ratio += scores[k] * scores[k] / Math.Max(pooled, Spans.Dot(scratch, scratch)) / scores.Length;
        }

        double size = Math.Sqrt(Spans.Dot(scores, scores) * Math.Max(0, 1 - (1 / ratio)) / weight / pooled);
        return double.IsNaN(size) ? null : new BendTest(ratio, scores.Length, degrees, size, shape);
    }

    /// <summary>The weighted functions, less what the model's columns and the earlier functions explain.</summary>
    private static List<double[]> Orthonormalize(CheckedRows sample, BulkFit fit, IEnumerable<double[]> functions)
    {
        List<double[]> directions = [];
        double[] weighted = new double[fit.RowCount], products = new double[fit.Size];
        foreach (double[] function in functions)
        {
            var direction = new double[fit.RowCount];
            sample.ToColumn(function, fit, direction);
            Spans.Multiply(direction, fit.RootWeights, weighted);
            double length = Spans.Length(weighted);
            Spans.Multiply(weighted, fit.RootWeights, weighted);
            for (int j = 0; j < fit.Size; j++)
            {
                products[j] = Spans.Dot(weighted, fit.Rows[j]);
            }

            ResidualKernel.Compute(fit.Rows, 0, fit.Factor.Solve(fit.Factor.Whiten(products)), direction, direction);
            Spans.Multiply(direction, fit.RootWeights, direction);
            directions.ForEach(earlier => Spans.AddMultiple(direction, -Spans.Dot(direction, earlier), earlier));
            if (TriangleAlgebra.Normalize(direction) > LeastNovelty * length)
            {
                directions.Add(direction);
            }
        }

        return directions;
    }
}
