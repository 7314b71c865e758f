using System.Runtime.CompilerServices;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>One way to let a covariate bend.</summary>
/// <param name="Text">The variable that takes its place in the formula.</param>
/// <param name="Functions">Computes what that adds to the model's columns, each near 1 in size.</param>
/// <param name="Replaces">Whether the covariate's own column goes.</param>
internal sealed record BendShape(string Text, Func<double[][]> Functions, bool Replaces = false)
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
        double[] sorted = covariate.SortedInBulk(fit.Standardized);
        if (sorted.Length == 0 || sorted[0] == sorted[^1])
        {
            return [];
        }

        int present = covariate.Variable is { Basis: not BasisKind.None } curve ? curve.BasisCount : 0;
        int degrees = present + DegreesStep;
        var scale = new Scaled(sorted[0], sorted[^1] - sorted[0]);
        double[] scaled = Mapped.Of(covariate.Values, scale), knots = new double[degrees + 1];
        bool areDistinct = true;
        for (int k = 0; k <= degrees; k++)
        {
            knots[k] = scale.Apply(new OneLane(Covariate.Quantile(sorted, (double)k / degrees))).Value;
            areDistinct &= k == 0 || knots[k] != knots[k - 1];
        }

        List<BendShape> shapes = [];
        if (covariate.OnlyColumn is not null && covariate.IsWorthLogging(sorted[0], sorted[^1]))
        {
            shapes.Add(Logarithm(covariate, Covariate.Quantile(sorted, 0.5)));
        }

        if (present < 2)
        {
            shapes.Add(new($"poly({covariate.Text}, 2)", () => [Mapped.Of(scaled, scaled, new Product())]));
        }

        if (areDistinct && degrees <= MostDegrees)
        {
            shapes.Add(new($"ns({covariate.Text}, {NumberText.Whole(degrees)})", () => NaturalSplines(scaled, knots)));
        }

        return shapes;
    }

    public static BendShape Logarithm(Covariate covariate, double middle) =>
        new($"log({covariate.Text})", () =>
            [Mapped.Of(Mapped.Of(covariate.Values, new Affine(1 / middle)), new Logarithm())], true);

    /// <summary>
    /// The truncated powers of a cubic spline that is straight beyond its outer knots, without the line itself.
    /// </summary>
    private static double[][] NaturalSplines(double[] values, double[] knots)
    {
        double[] last = Mapped.Of(values, new TruncatedCube(knots[^2], knots[^1]));
        return Array.ConvertAll(knots[..^2], knot =>
        {
            double[] spline = Mapped.Of(values, new TruncatedCube(knot, knots[^1]));
            Spans.AddMultiple(spline, -1, last);
            return spline;
        });
    }

    private readonly record struct Scaled(double Low, double Range) : IOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T> => new Clamp(Furthest).Apply((value - T.All(Low)) / T.All(Range));
    }

    /// <summary>The cube beyond a knot less that beyond the last, over the distance between them.</summary>
    private readonly record struct TruncatedCube(double Knot, double Last) : IOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T> => (Cube(value - T.All(Knot)) - Cube(value - T.All(Last))) / T.All(Last - Knot);

        [MethodImpl(Simd.Inline)]
        private static T Cube<T>(T value)
            where T : struct, ILanes<T> => T.IfLess(default, value, value * value * value, default);
    }
}
