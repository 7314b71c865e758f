using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Passing-Bablok regression, for comparing two methods that measure the same thing in the same units, both with error. The
/// response is one method and the only predictor the other; <see cref="RegressionFit.Agreement"/> says whether they agree.
/// </summary>
/// <remarks>
/// <para>
/// Formula: b = S[(N + 1)/2 + K] among the N sorted slopes S through pairs of rows, K of which are below −1. A pair with
/// equal x has an infinite slope; identical rows and slopes of −1 are left out. The intercept is med(y − bx).
/// </para>
/// <para>
/// Reference: Passing and Bablok (1983), "A new biometrical procedure for testing the equality of measurements from two different
/// analytical methods".
/// </para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/// double[] y = [1.3, 2.3, 3.7, 4.7, 6.1, 7.2, 8.3, 9.7, 10.7, 12.1];
/// RegressionFit fit = new PassingBablok().Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 1.2
/// Console.WriteLine(fit.Agreement()!.Agrees);   // False
/// </code>
/// </example>
public sealed record PassingBablok : Estimator
{
    // Decimals are not exact in binary, so a slope of 1 or -1 between readings of up to five digits can be off by this much.
    private const double DecimalRounding = 1e-10;

    /// <inheritdoc/>
    public override string Name => "passing-bablok";

    /// <inheritdoc/>
    public override string Description => "Passing-Bablok regression";

    internal override MethodTraits Traits => Line.Traits(
        "Passing-Bablok", "for two measuring methods that both have errors", Resistance.Response, Intervals.ByRanks) with
    {
        ComparesMethods = true,
    };

    internal override Solution Solve(FitContext context)
    {
        SortedPoints points = Line.PointsOf(context, Name);
        var slopes = new SlopeSelection(points, context.Workers.Cancellation);
        double one = context.Working[1].Unit / context.Working.Response.Unit;

        // The shift is the same as moving the slopes below -1 to the end, after the infinite ones.
        long skipped = slopes.CountBelow(-one * (1 - DecimalRounding)), moved = slopes.CountBelow(-one * (1 + DecimalRounding));
        long finite = points.SlopeCount - skipped, count = finite + points.VerticalPairs - points.IdenticalPairs + moved;
        if (finite <= count / 2)
        {
            throw new SteadfitException(
                $"The method {Name} needs two measurements that rise together, but in half of the pairs of rows or more, " +
                "the response falls faster than the predictor rises, or the predictor is tied. For a trend, use theil-sen.");
        }

        return new RankedLine(points, count, KendallTest.Variance(points.Count, [], []))
        {
            Skipped = skipped,
            Tidy = slope => Math.Abs(slope - one) < DecimalRounding * one ? one : slope,
        }.Solve(context, slopes);
    }
}
