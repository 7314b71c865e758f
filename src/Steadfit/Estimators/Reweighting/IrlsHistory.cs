using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The last steps of an iteration, from which it sees that it is cycling, or where it is heading.</summary>
internal sealed class IrlsHistory(int size)
{
    private const int Remembered = 16;

    private readonly double[] points = new double[Remembered * size];
    private readonly double[] step = new double[size], scratch = new double[size];
    private double[] image = new double[size], lastImage = new double[size];
    private int count, plainSteps;

    public void Begin(ReadOnlySpan<double> coefficients) => coefficients.CopyTo(Point(count++));

    /// <summary>The length of the step just taken, as the change of the fitted values in the given unit.</summary>
    public double End(ReadOnlySpan<double> coefficients, Triangle factor, double unit)
    {
        (image, lastImage) = (lastImage, image);
        plainSteps++;
        return Distance(coefficients, Point(count - 1), factor, unit, step, image);
    }

    /// <summary>How many steps ago the iteration was last at these coefficients; 0 if it never was.</summary>
    public int FindPeriod(ReadOnlySpan<double> coefficients, Triangle factor, double unit, double tolerance)
    {
        // An iteration that converges while alternating also comes back near where it was, but by ever shorter steps.
        double near = Math.Min(tolerance, 1e-4 * Math.Sqrt(Spans.Dot(image, image)));
        for (int period = 2; period <= Math.Min(plainSteps, Remembered); period++)
        {
            if (Distance(coefficients, Point(count - period), factor, unit, scratch, scratch) <= near)
            {
                return period;
            }
        }

        return 0;
    }

    /// <summary>
    /// When two short steps point the same way and shrink, jumps to the sum of their geometric series (Aitken). Long or
    /// alternating steps are left alone, so that the iteration ends where the plain one would.
    /// </summary>
    public void Extrapolate(Span<double> coefficients)
    {
        double now = Spans.Dot(image, image), before = Spans.Dot(lastImage, lastImage), cross = Spans.Dot(image, lastImage);
        double ratio = cross / before, jump = ratio / (1 - ratio);
        if (plainSteps >= 2 && ratio is > 0 and < 0.99 && cross * cross > 0.98 * now * before && jump * jump * now < 0.05 * 0.05)
        {
            Spans.AddMultiple(coefficients, jump, step);
            plainSteps = 0;
        }
    }

    private static double Distance(
        ReadOnlySpan<double> to, ReadOnlySpan<double> from, Triangle factor, double unit, double[] difference, double[] image)
    {
        for (int j = 0; j < difference.Length; j++)
        {
            difference[j] = to[j] - from[j];
        }

        factor.Multiply(difference, image);
        double sum = 0;
        foreach (ref double entry in image.AsSpan())
        {
            entry /= unit;
            sum += entry * entry;
        }

        return Math.Sqrt(sum);
    }

    private Span<double> Point(int index) => points.AsSpan(index % Remembered * size, size);
}
