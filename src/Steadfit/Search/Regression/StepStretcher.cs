using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// Stretches the steps of a slow iteration. Plain steps shrink by a steady factor, which is near 1 for high-breakdown criteria;
/// the last two tell how much further to go (Barzilai and Borwein, 1988).
/// </summary>
internal sealed class StepStretcher(int size)
{
    /// <summary>The factor holds only while the weights change little, so a stretch is bounded, and grows by stages.</summary>
    public const double Longest = 12, FastestGrowth = 4;

    /// <summary>Steps that do not shrink would ask for an infinite or a negative stretch.</summary>
    public const double LeastShrinkage = 1e-3;

    private readonly double[] origin = new double[size], step = new double[size];
    private double[] image = new double[size], lastImage = new double[size];
    private double stretch;
    private bool hasLast;

    public bool IsStretched => stretch > 1;

    public void Reset() => (stretch, hasLast) = (1, false);

    /// <summary>Records a plain step and chooses its stretch. Returns its length in the metric of the fitted values.</summary>
    public double Measure(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Triangle factor)
    {
        from.CopyTo(origin);
        for (int j = 0; j < step.Length; j++)
        {
            step[j] = to[j] - from[j];
        }

        (image, lastImage) = (lastImage, image);
        factor.Multiply(step, image);
        double square = 0, cross = 0, lastSquare = 0;
        for (int j = 0; j < image.Length; j++)
        {
            square += image[j] * image[j];
            cross += image[j] * lastImage[j];
            lastSquare += lastImage[j] * lastImage[j];
        }

        double shrinkage = 1 - (cross / lastSquare);
        stretch = hasLast && !double.IsNaN(shrinkage)
            ? Math.Clamp(stretch / Math.Max(shrinkage, LeastShrinkage), 1, Math.Min(Longest, FastestGrowth * stretch))
            : 1;
        hasLast = true;
        return Math.Sqrt(square);
    }

    /// <summary>Gives up the stretch of the last step.</summary>
    public void Shorten() => stretch = 1;

    /// <summary>Where the last step leads.</summary>
    public void Move(Span<double> point)
    {
        for (int j = 0; j < step.Length; j++)
        {
            point[j] = origin[j] + (stretch * step[j]);
        }
    }
}
