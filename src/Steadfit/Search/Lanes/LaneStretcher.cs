using System.Numerics;
using System.Runtime.CompilerServices;
using Steadfit.Numerics;
using Floats = System.Numerics.Vector<float>;

namespace Steadfit.Search;

/// <summary>The rule of <see cref="StepStretcher"/> for every lane of a fitter.</summary>
internal sealed class LaneStretcher(LaneFitter fitter)
{
    private readonly LaneBuffer origin = new(fitter.Rows.Size), step = new(fitter.Rows.Size), image = new(fitter.Rows.Size);
    private readonly LaneBuffer stretches = new(1);

    /// <summary>
    /// Moves the fitter to the next points to judge: on from a better one, and else back to the plain step. Returns the lanes
    /// that have arrived, since their step is short or even the plain one was no better.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public Vector<int> Move(Vector<int> isNew, Vector<int> isBetter, Floats shortest)
    {
        Span<Floats> point = fitter.Coefficients.Vectors, from = origin.Vectors, along = step.Vectors, last = image.Vectors;
        Span<Floats> found = fitter.Step.Vectors, itsImage = fitter.Image.Vectors;
        Floats square = default, cross = default, lastSquare = default, before = stretches.Vectors[0];
        for (int j = 0; j < point.Length; j++)
        {
            (square, cross) = (square + (itsImage[j] * itsImage[j]), cross + (itsImage[j] * last[j]));
            lastSquare += last[j] * last[j];
            last[j] = Vector.ConditionalSelect(isBetter, itsImage[j], last[j]);
            from[j] = Vector.ConditionalSelect(isBetter, point[j], from[j]);
            along[j] = Vector.ConditionalSelect(isBetter, found[j], along[j]);
        }

        Vector<int> isShort = isBetter & Vector.LessThanOrEqual(square, shortest * shortest);
        Vector<int> isStuck = ~isBetter & Vector.Equals(before, Floats.One);
        Floats shrinkage = Vector.MaxNumber(Floats.One - (cross / lastSquare), new((float)StepStretcher.LeastShrinkage));
        Floats longest = Vector.MinNative(new((float)StepStretcher.Longest), (float)StepStretcher.FastestGrowth * before);
        Floats stretch = Vector.MinNative(Vector.MaxNative(before / shrinkage, Floats.One), longest);
        stretch = Vector.ConditionalSelect(isBetter & ~isNew & ~isShort, stretch, Floats.One);
        stretches.Vectors[0] = stretch;
        stretch = Vector.ConditionalSelect(isStuck, Floats.Zero, stretch);
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = Vector.MultiplyAddEstimate(stretch, along[j], from[j]);
        }

        return isShort | isStuck;
    }
}
