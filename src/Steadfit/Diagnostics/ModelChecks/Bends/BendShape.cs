using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>One way to let a covariate bend.</summary>
/// <param name="Text">The variable that takes its place in the formula.</param>
/// <param name="Functions">What that adds to the model's columns, each near 1 in size.</param>
/// <param name="Replaces">Whether the covariate's own column goes.</param>
internal sealed record BendShape(string Text, double[][] Functions, bool Replaces = false)
{
    // A spline that still bends gets this many more, up to the most that a reader could still follow.
    private const int DegreesStep = 3, MostDegrees = 9;

    // In ranges of the bulk. A row further out is held here, so that a sentinel cannot overflow.
    private const double Furthest = 100;

    /// <summary>
    /// The plainest first. The last is the most flexible, which the test uses. None for a covariate of two values.
    /// </summary>
    public static List<BendShape> For(Covariate covariate, BulkFit fit)
    {
        double[] sorted = covariate.Sorted(fit.IsInBulk);
        if (sorted.Length == 0 || sorted[0] == sorted[^1])
        {
            return [];
        }

        int present = covariate.Variable is { Basis: not BasisKind.None } curve ? curve.BasisCount : 0;
        int degrees = present + DegreesStep;
        double[] scaled = Array.ConvertAll(covariate.Values, Scale);
        double[] knots =
            [.. Enumerable.Range(0, degrees + 1).Select(k => Scale(Covariate.Quantile(sorted, (double)k / degrees))).Distinct()];
        List<BendShape> shapes = [];
        if (covariate.OnlyColumn is not null && covariate.IsWorthLogging(sorted[0], sorted[^1]))
        {
            shapes.Add(Logarithm(covariate, Covariate.Quantile(sorted, 0.5)));
        }

        if (present < 2)
        {
            shapes.Add(new($"poly({covariate.Text}, 2)", [Array.ConvertAll(scaled, value => value * value)]));
        }

        if (knots.Length == degrees + 1 && degrees <= MostDegrees)
        {
            shapes.Add(new($"ns({covariate.Text}, {NumberText.Whole(degrees)})", NaturalSplines(scaled, knots)));
        }

        return shapes;

        double Scale(double value) => Math.Clamp((value - sorted[0]) / (sorted[^1] - sorted[0]), -Furthest, Furthest);
    }

    public static BendShape Logarithm(Covariate covariate, double middle) =>
        new($"log({covariate.Text})", [Array.ConvertAll(covariate.Values, value => Math.Log(value / middle))], true);

    /// <summary>
    /// The truncated powers of a cubic spline that is straight beyond its outer knots, without the line itself.
    /// </summary>
    private static double[][] NaturalSplines(double[] values, double[] knots)
    {
        return [.. knots[..^2].Select(knot => Array.ConvertAll(values, value => From(knot, value) - From(knots[^2], value)))];

        double From(double knot, double value) => (Cube(value - knot) - Cube(value - knots[^1])) / (knots[^1] - knot);

        static double Cube(double value) => value > 0 ? value * value * value : 0;
    }
}
