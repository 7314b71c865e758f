using System.Numerics;
using System.Runtime.CompilerServices;
using Steadfit.Numerics;
using Floats = System.Numerics.Vector<float>;

namespace Steadfit.Search;

/// <summary>The criterion of <see cref="SRefiner"/> in every lane, by the method of <see cref="MScale"/>.</summary>
internal sealed class SLanes(LaneRows rows, int degrees) : LaneRefiner(rows)
{
    // For the relative error of a scale that only sets the weights, and of one that is compared with others.
    private const float RoughTolerance = 1e-1f, Tolerance = 1e-5f;

    // A pass moves a scale by a factor of 3 at most, so these span the range that the rows may have.
    private const int MostPasses = 60;

    // MScale takes no residuals for gross unless they are further than this many of the others' scales.
    private const float LeastGrossRatio = 4;

    private readonly int rowCount = rows.RowCount;

    [MethodImpl(Simd.Hot)]
    protected override Floats Weigh(Floats least, Floats guess, bool isRough, ref Vector<int> failed)
    {
        Span<Floats> residuals = Fitter.Residuals.Vectors[..rowCount], weights = Fitter.Weights.Vectors[..rowCount];
        Floats scale = GuessOrMeanMagnitude(guess), low = Floats.Zero, high = new(float.MaxValue), two = new(2);

        // With t = 1 - u², or 0 if that is negative, ρ is 1 - t³, and its slope in log s is -6(t² - t³).
        Floats wanted = new(rowCount - Math.Max(0.5f, degrees / 2f)), tolerance = new(isRough ? RoughTolerance : Tolerance);
        Vector<int> done = failed;
        for (int pass = 0; pass < MostPasses && done != Vector<int>.AllBitsSet; pass++)
        {
            (Floats squares, Floats cubes) = Sums(Fitter.Residuals.Vectors, Factor(scale));
            Floats change = (wanted - cubes) / Vector.MaxNative(6 * (squares - cubes), new(float.Epsilon));
            change = Vector.ClampNative(change, -Floats.One, Floats.One);
            Floats next = scale * (two + change) / (two - change);
            Vector<int> isSettled = Vector.LessThanOrEqual(change * change, tolerance), rises =
                Vector.GreaterThan(change, default);
            (low, high) = (Vector.ConditionalSelect(rises, scale, low), Vector.ConditionalSelect(rises, high, scale));
            Vector<int> isWithin = isSettled | (Vector.GreaterThan(next, low) & Vector.LessThan(next, high));
            scale = Vector.ConditionalSelect(done, scale, Vector.ConditionalSelect(isWithin, next, (low + high) / 2));
            done |= isSettled | ~Vector.GreaterThan(scale, least);
        }

        failed |= ~done | ~(Vector.GreaterThan(scale, least) & Vector.IsFinite(scale).As<float, int>());
        failed |= MScale.MayBeFilled(rowCount, degrees) ? MayBeGross(residuals, scale) : default;
        Floats factor = Factor(scale);
        for (int i = 0; i < residuals.Length; i++)
        {
            Floats root = Root(residuals[i], factor);
            weights[i] = root * root;
        }

        return scale;
    }

    [MethodImpl(Simd.Inline)]
    private static Floats Factor(Floats scale) => Floats.One / ((float)BisquareRho.HalfBreakdownTuning * scale);

    [MethodImpl(Simd.Inline)]
    private static Floats Root(Floats residual, Floats factor)
    {
        Floats u = residual * factor;
        return Vector.MaxNative(Vector.MultiplyAddEstimate(-u, u, Floats.One), Floats.Zero);
    }

    /// <summary>Σt² and Σt³. The rows go in pairs, so an odd number has one of padding, whose t is 1.</summary>
    [MethodImpl(Simd.Inline)]
    private (Floats Squares, Floats Cubes) Sums(Span<Floats> residuals, Floats factor)
    {
        Floats squares = new(-(rowCount % 2)), cubes = squares, moreSquares = default, moreCubes = default;
        for (nint i = 0, end = rowCount; i < end; i += 2)
        {
            ref Floats pair = ref Unsafe.Add(ref residuals[0], i);
            Floats first = Root(pair, factor), second = Root(Unsafe.Add(ref pair, 1), factor);
            Floats firstSquare = first * first, secondSquare = second * second;
            (squares, moreSquares) = (squares + firstSquare, moreSquares + secondSquare);
            cubes = Vector.MultiplyAddEstimate(firstSquare, first, cubes);
            moreCubes = Vector.MultiplyAddEstimate(secondSquare, second, moreCubes);
        }

        return (squares + moreSquares, cubes + moreCubes);
    }

    /// <summary>
    /// The lanes in which gross errors may fill the sum by themselves, which is for <see cref="MScale"/> to decide.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private Vector<int> MayBeGross(Span<Floats> residuals, Floats scale)
    {
        Floats bound = scale / 2, squares = default, nearest = new(float.MaxValue);
        Vector<int> beyond = default;
        foreach (Floats residual in residuals)
        {
            Vector<int> isBeyond = Vector.GreaterThan(Vector.Abs(residual), bound);
            beyond -= isBeyond;
            squares += Vector.ConditionalSelect(isBeyond, Floats.Zero, residual * residual);
            nearest =
                Vector.MinNative(nearest, Vector.ConditionalSelect(isBeyond, residual * residual, new Floats(float.MaxValue)));
        }

        return Vector.Equals(beyond, new Vector<int>(degrees / 2))
            & Vector.GreaterThan(nearest * (degrees / 2), LeastGrossRatio * LeastGrossRatio * squares);
    }
}
