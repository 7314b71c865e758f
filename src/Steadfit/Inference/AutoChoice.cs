namespace Steadfit;

/// <summary>
/// Chooses between errors that assume equal spread and errors that do not. The second are always right in the limit, but have
/// fewer degrees of freedom; so the more they would lengthen the intervals, the more evidence they need.
/// </summary>
internal static class AutoChoice
{
    // The significance times the cost is the mean lengthening under equal spread, and is held to this.
    private const double Budget = 0.04;

    // In a small sample a sandwich is erratic whatever the design, so the significance is also at most the residual degrees of
    // freedom over this: 5% at 25, and no bar from 500.
    private const double AmpleDegrees = 500;

    // A rare level can cost tenfold, and must not silence the evidence about the other coefficients.
    private const double LargestCost = 1;

    // A little more than the warning of unequal spread asks for, whose residuals are those of a quicker fit.
    private const double RankedSignificance = 0.025;

    public static bool PrefersRobust(Sandwich sandwich, RowShares shares)
    {
        double usual = Quantile(shares.Degrees.Units);
        double cost = shares.Degrees.Centered.Average(degrees => Math.Min(LargestCost, (Quantile(degrees) / usual) - 1));
        return shares.EqualSpreadPValue <= Math.Min(Budget / cost, shares.Degrees.Units / AmpleDegrees)
            || (sandwich.Scores.Equations.CanReject && RankedSpread.PValue(sandwich) <= RankedSignificance);
    }

    /// <summary>The 97.5% point of t by Fisher's expansion, which is within 1% from 3 degrees of freedom up.</summary>
    private static double Quantile(double degrees) => 1.96 + ((2.372 + ((2.822 + (2.556 / degrees)) / degrees)) / degrees);
}
