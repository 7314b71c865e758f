using System.Numerics;
using System.Runtime.CompilerServices;
using Steadfit.Numerics;
using Floats = System.Numerics.Vector<float>;

namespace Steadfit.Search;

/// <summary>
/// The criterion of <see cref="LtsRefiner"/> in every lane. Lanes cannot select, so they count: a threshold is moved until about
/// the right number of rows are within it. Rows at the threshold make up the difference, which leaves a second-order error.
/// </summary>
internal sealed class LtsLanes(LaneRows rows, int coverage) : LaneRefiner(rows)
{
    // The count may be off by this share of the coverage where only the weights matter, and where spreads are compared.
    private const float RoughSlack = 0.03f, Slack = 0.01f;

    // Ties may leave no threshold with the right count; the bracket then closes to this share.
    private const float NarrowestBracket = 1e-3f, InnerShare = 0.75f;

    // A pass moves a threshold by this factor at most, so these span the range that the rows may have.
    private const float LargestMove = 4;
    private const int MostPasses = 60;

    // Evenly spread residuals have this threshold for a root mean square of 1.
    private const float ThresholdPerSpread = 1.75f;

    private readonly int rowCount = rows.RowCount;

    [MethodImpl(Simd.Hot)]
    protected override Floats Weigh(Floats least, Floats guess, bool isRough, ref Vector<int> failed)
    {
        Span<Floats> residuals = Fitter.Residuals.Vectors[..rowCount], weights = Fitter.Weights.Vectors[..rowCount];
        Floats threshold = GuessOrMeanMagnitude(ThresholdPerSpread * guess), low = Floats.Zero, high = new(float.MaxValue);
        Floats wanted = new(coverage), slack = wanted * (isRough ? RoughSlack : Slack);
        Vector<int> done = failed;
        for (int pass = 0; pass < MostPasses && done != Vector<int>.AllBitsSet; pass++)
        {
            Vector<int> within = default;
            foreach (Floats residual in residuals)
            {
                within -= Vector.LessThanOrEqual(Vector.Abs(residual), threshold);
            }

            Floats count = Vector.ConvertToSingle(within);
            Vector<int> rises = Vector.LessThan(count, wanted);
            (low, high) = (Vector.ConditionalSelect(rises, threshold, low), Vector.ConditionalSelect(rises, high, threshold));
            done |= Vector.LessThanOrEqual(Vector.Abs(count - wanted), slack) | ~Vector.GreaterThan(high, least)
                | (~rises & Vector.LessThan(high - low, NarrowestBracket * high));
            Floats next = threshold * Vector.ClampNative(wanted / count, new(1 / LargestMove), new(LargestMove));

            // Once there is a bracket, a move to its edge goes to its middle instead, so that it is sure to close.
            Vector<int> isOpen = Vector.Equals(low, default) | Vector.Equals(high, new(float.MaxValue));
            Vector<int> isInside = Vector.LessThan(Vector.Abs(next - ((low + high) / 2)), InnerShare * (high - low) / 2);
            next = Vector.ConditionalSelect(isOpen | isInside, next, (low + high) / 2);
            threshold = Vector.ConditionalSelect(done, threshold, next);
        }

        Floats squares = default, covered = default;
        for (int i = 0; i < residuals.Length; i++)
        {
            Vector<int> isCovered = Vector.LessThanOrEqual(Vector.Abs(residuals[i]), threshold);
            covered += weights[i] = Vector.ConditionalSelect(isCovered, Floats.One, Floats.Zero);
            squares += Vector.ConditionalSelect(isCovered, residuals[i] * residuals[i], Floats.Zero);
        }

        Floats spread = Vector.SquareRoot((squares + ((wanted - covered) * threshold * threshold)) / wanted);
        failed |= ~done | ~(Vector.GreaterThan(spread, least) & Vector.IsFinite(spread).As<float, int>());
        return spread;
    }
}
