using Steadfit.Numerics;

namespace Steadfit.Tests.Numerics;

/// <summary>Each kernel against plain scalar code, at every length up to past its unrolling and at every width.</summary>
public class KernelTests
{
    private static readonly int[] Lengths = [.. Enumerable.Range(1, 75)];

    public static TheoryData<int> Widths => [1, 2, 4, 8];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Operators_map_and_sum(int width)
    {
        static double Rest(double x) => Math.Max(0, 1 - (x * x / 4));
        Check(width, new Affine(2, 3), x => (2 * x) + 3);
        Check(width, new Deviation(0.5), x => Math.Abs(x - 0.5));
        Check(width, new Within(1), x => Math.Abs(x) <= 1 ? 1 : 0);
        Check(width, new MagnitudeWithin(1), x => Math.Abs(x) <= 1 ? Math.Abs(x) : 0);
        Check(width, new SquareWithin(1, 3), x => Math.Abs(x) <= 1 ? 9 * x * x : 0);
        Check(width, default(Sign), x => x < 0 ? -1 : 1);
        Check(width, new Clamp(1), x => Math.Clamp(x, -1, 1));
        Check(width, new Above(0.3), x => x > 0.3 ? 1 : 0);
        Check(width, new BisquareRootWeight(0.5), Rest);
        Check(width, new BisquarePsiSquared(0.5), x => x * x / 4 * Math.Pow(Rest(x), 4));
        Check(width, new BisquareDerivative(0.5), x => Rest(x) * (1 - (5 * x * x / 4)));
        Check(width, new HuberRootWeight(1), x => Math.Sqrt(Math.Min(1, 1 / Math.Abs(x))));
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Two_span_kernels_match(int width) => Assert.All(Lengths, length =>
    {
        double[] a = Draws.Normal(length, 1), b = Draws.Normal(length, 2), product = new double[length], sum = [.. a];
        var dot = new Spans.DotKernel(a, b);
        var multiply = new Pairwise.Kernel<Product>(a, b, default, product);
        var add = new Spans.AddMultipleKernel(sum, 3, b);
        Simd.Run(ref dot, length, width);
        Simd.Run(ref multiply, length, width);
        Simd.Run(ref add, length, width);
        Near.Equal(a.Zip(b, (x, y) => x * y).Sum(), dot.Total);
        Assert.Equal(a.Zip(b, (x, y) => x * y), product);
        Near.Equal(a.Zip(b, (x, y) => x + (3 * y)), sum);
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Searching_kernels_match(int width) => Assert.All(Lengths, length =>
    {
        double[] values = Draws.Normal(length, length), marks = new double[length];
        var found = new int[length];
        var largest = new Spans.LargestMagnitudeKernel(values);
        var positions = new Positions(values, 0.5, 1.5, found);
        var trim = new Trimming.Kernel(values, 0.7, marks);
        Simd.Run(ref largest, length, width);
        Simd.Run(ref positions, length, width);
        Simd.Run(ref trim, length, width);
        double[] within = [.. values.Select(Math.Abs).Where(x => x <= 0.7).Select(x => x / 0.7)];
        Assert.Equal(values.Max(Math.Abs), largest.Largest);
        Assert.Equal(Enumerable.Range(0, length).Where(i => Math.Abs(values[i]) is > 0.5 and <= 1.5), found[..positions.Count]);
        Assert.Equal(values.Select(x => Math.Abs(x) <= 0.7 ? 1.0 : 0), marks);
        Near.Equal([within.Length, within.Sum(), within.Sum(x => x * x)], [trim.Count, trim.Magnitudes, trim.Squares]);
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Bracketing_and_marking_kernels_match(int width) => Assert.All(Lengths, length =>
    {
        double[] values = Draws.Normal(length, length), collected = new double[length + Simd.MaxLanes];
        double[] marks = [.. values.Select((_, i) => i % 2.0)];
        int[] entering = new int[length], leaving = new int[length], rows = [.. Enumerable.Range(0, length)];
        var bracket = new Bracket(values, 0.5, 1.5, collected);
        var mark = new SubsetGram.MarkKernel(values, 0.7, marks, entering, leaving);
        Simd.Run(ref bracket, length, width);
        Simd.Run(ref mark, length, width);
        Assert.Equal(values.Count(x => Math.Abs(x) < 0.5), bracket.Below);
        Assert.Equal(values.Select(Math.Abs).Where(x => x is >= 0.5 and < 1.5), collected[..bracket.Within]);
        Assert.Equal(values.Select(x => Math.Abs(x) <= 0.7 ? 1.0 : 0), marks);
        Assert.Equal(rows.Where(i => marks[i] > i % 2), entering[..mark.Entering]);
        Assert.Equal(rows.Where(i => marks[i] < i % 2), leaving[..mark.Leaving]);
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Rho_sums_match(int width)
    {
        // The optimal loss as Yohai and Zamar (1997) print it, with its knots at 2 and 3.
        static double Optimal(double t) => t <= 2 ? t * t / 2 : 1.792 - (0.972 * t * t) + (0.432 * Math.Pow(t, 4))
            - (0.052 * Math.Pow(t, 6)) + (0.002 * Math.Pow(t, 8));
        CheckRho<BisquareRho>(width, u => 1 - Math.Pow(Math.Max(0, 1 - (u * u)), 3));
        CheckRho<OptimalRho>(width, u => Optimal(Math.Min(3, 3 * Math.Abs(u))) / 3.25);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Residuals_and_leverages_match(int width) => Assert.All(Lengths, length =>
    {
        int size = 1 + (length % 7);
        Matrix rows = Draws.Matrix(length, size + 1, length);
        double[] coefficients = Draws.Normal(size, 3), inverse = Draws.Normal(Triangle.PackedLength(size), 4);
        double[] residuals = new double[length], leverages = new double[length];
        var residualKernel = new ResidualKernel(rows, 0, coefficients, rows[size], residuals);
        var leverageKernel = new LeverageKernel(rows, 0, inverse, size, leverages);
        Simd.Run(ref residualKernel, length, width);
        Simd.Run(ref leverageKernel, length, width);
        Near.Equal(Draws.Residuals(rows, coefficients), residuals);
        Near.Equal(
            Enumerable.Range(0, length).Select(i => Enumerable.Range(0, size).Sum(k => Math.Pow(Whitened(i, k), 2))), leverages);

        double Whitened(int i, int k) => Enumerable.Range(0, k + 1).Sum(j => inverse[Triangle.PackedLength(k) + j] * rows[i, j]);
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Weighted_and_subset_gram_matrices_match(int width) => Assert.All(Lengths, length =>
    {
        int columns = 1 + (length % 23);
        Matrix rows = Draws.Matrix(length, columns, length), roots = new(length, 1);
        Array.ConvertAll(Draws.Normal(length, 5), x => length % 2 == 0 ? Math.Max(0, x) : x > 0 ? 1 : 0).CopyTo(roots[0]);
        var block = new RowBlock(length, columns);
        var gram = new Triangle(columns);
        var fill = new RowBlock.FillKernel(block, rows, 0, roots.Padded(0), rows.Padded(columns - 1));
        Simd.Run(ref fill, Simd.Pad(length), width);
        var accumulate = new GramKernel(block, gram);
        Simd.Run(ref accumulate, block.Length, width);
        for (int j = 0; j < columns; j++)
        {
            for (int k = j; k < columns; k++)
            {
                Near.Equal(Enumerable.Range(0, length).Sum(i => roots[i, 0] * roots[i, 0] * rows[i, j] * rows[i, k]), gram[j, k]);
            }
        }
    });

    [Fact]
    public void Residuals_saturate_instead_of_becoming_NaN()
    {
        var rows = new Matrix(1, 3);
        (rows[0, 0], rows[0, 1], rows[0, 2]) = (1e300, -1e300, 1);
        var residuals = new double[1];
        ResidualKernel.Compute(rows, 0, [1e20, 1e20], rows[2], residuals);
        Assert.Equal(ResidualKernel.Largest, Math.Abs(residuals[0]));
    }

    private static void Check<TOperator>(int width, TOperator function, Func<double, double> scalar)
        where TOperator : struct, IOperator => Assert.All(Lengths, length =>
    {
        double[] values = Draws.Normal(length, length), mapped = new double[length];
        var map = new Spans.MapKernel<TOperator>(values, function, mapped);
        var sum = new Spans.SumKernel<TOperator>(values, function);
        Simd.Run(ref map, length, width);
        Simd.Run(ref sum, length, width);
        Near.Equal(values.Select(scalar), mapped);
        Near.Equal(values.Sum(scalar), sum.Total);
    });

    private static void CheckRho<TRho>(int width, Func<double, double> rho)
        where TRho : struct, IRho => Assert.All(Lengths, length =>
    {
        double[] values = Draws.Normal(length, length);
        var sums = new RhoSums<TRho>(values, 0.8);
        Simd.Run(ref sums, length, width);
        Near.Equal(values.Sum(x => rho(0.8 * x)), sums.Rho);
        Near.Equal(values.Sum(x => rho(0.8 * x * (1 + 1e-6)) - rho(0.8 * x * (1 - 1e-6))) / 2e-6, sums.Slope, 1e-6);
    });
}
