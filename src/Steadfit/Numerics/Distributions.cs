using MathNet.Numerics;

namespace Steadfit.Numerics;

/// <summary>Tail areas and quantiles that stay accurate far out in the tails and for millions of degrees of freedom.</summary>
internal static class Distributions
{
    // Beyond this, Math.NET's continued fraction for the incomplete beta function loses more than the limit law does.
    private const double LargeDegrees = 1e5;

    // Thousands of groups ask for the same few quantiles. A race only finds an equal value twice.
    private static readonly KnownQuantile?[] KnownQuantiles = new KnownQuantile?[1024];

    public static double NormalDensity(double x) => Math.Exp(-0.5 * x * x) / Constants.Sqrt2Pi;

    public static double NormalCdf(double x) => 0.5 * SpecialFunctions.Erfc(-x / Constants.Sqrt2);

    public static double NormalQuantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>P(|T| &gt; |t|).</summary>
    public static double StudentTwoSidedTail(double t, double degrees) => FisherUpperTail(t * t, 1, degrees);

    /// <summary>The t with P(|T| &gt; t) = <paramref name="tail"/>.</summary>
    public static double StudentTwoSidedQuantile(double tail, double degrees)
    {
        ref KnownQuantile? slot = ref KnownQuantiles[(uint)HashCode.Combine(tail, degrees) % KnownQuantiles.Length];
        return slot is { } known && known.Tail == tail && known.Degrees == degrees
            ? known.Value
            : (slot = new(tail, degrees, SolveDecreasing(t => StudentTwoSidedTail(t, degrees), tail))).Value;
    }

    public static double FisherUpperTail(double f, double numerator, double denominator)
    {
        if (f <= 0 || double.IsPositiveInfinity(f))
        {
            return f <= 0 ? 1 : 0;
        }

        if (denominator > LargeDegrees)
        {
            // Bartlett's correction makes the chi-squared limit exact to second order.
            double statistic = (denominator + (numerator / 2) - 1) * Math.Log(1 + (numerator * f / denominator));
            return ChiSquaredUpperTail(statistic, numerator);
        }

        return SpecialFunctions.BetaRegularized(denominator / 2, numerator / 2, denominator / (denominator + (numerator * f)));
    }

    public static double FisherQuantile(double probability, double numerator, double denominator) =>
        SolveDecreasing(f => FisherUpperTail(f, numerator, denominator), 1 - probability);

    public static double ChiSquaredUpperTail(double x, double degrees) =>
        x <= 0 ? 1 : double.IsPositiveInfinity(x) ? 0 : SpecialFunctions.GammaUpperRegularized(degrees / 2, x / 2);

    public static double ChiSquaredQuantile(double probability, double degrees) =>
        SolveDecreasing(x => ChiSquaredUpperTail(x, degrees), 1 - probability);

    /// <summary>
    /// The positive x at which a decreasing function takes the target value. Another method would change the last digits of a
    /// saved model's intervals.
    /// </summary>
    public static double SolveDecreasing(Func<double, double> function, double target)
    {
        double low = 0, high = 1;
        while (function(high) > target && high < 1e300)
        {
            (low, high) = (high, high * 4);
        }

        for (int step = 0; step < 200 && high - low > 1e-14 * high; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = function(middle) > target ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    private sealed record KnownQuantile(double Tail, double Degrees, double Value);
}
