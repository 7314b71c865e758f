namespace Steadfit;

/// <summary>The degrees of freedom of a prediction, where each coefficient has its own.</summary>
internal sealed class RowDegrees(LinearEstimate estimate, EffectiveDegrees degrees)
{
    // Rounded down to a grid this fine, many rows share a quantile.
    private const double StepsPerDoubling = 16;

    private readonly double[] errors = Array.ConvertAll(estimate.CovarianceRoot!, row => RootVector.Length(row));

    /// <summary>
    /// The coefficients' degrees of freedom in a harmonic mean, each by what it adds to the variance at this row; and then
    /// Satterthwaite's for that variance together with the row's own.
    /// </summary>
    /// <param name="designRow">With the intercept's 1.</param>
    /// <param name="share">The fitted value's part of the interval's variance.</param>
    /// <param name="ofScale">The degrees of freedom of the rest.</param>
    public double At(ReadOnlySpan<double> designRow, double share, double ofScale)
    {
        double largest = 0, variance = 0, noise = 0;
        for (int j = 0; j < errors.Length; j++)
        {
            largest = Math.Max(largest, Math.Abs((designRow[j] - estimate.Centers[j]) * errors[j]));
        }

        for (int j = 0; j < errors.Length; j++)
        {
            double root = (designRow[j] - estimate.Centers[j]) * errors[j] / largest, part = root * root;
            (variance, noise) = (variance + part, noise + (part / degrees.Centered[j]));
        }

        double joint = 1 / ((share * share * noise / variance) + ((1 - share) * (1 - share) / ofScale));
        return double.IsFinite(joint)
            ? Math.Pow(2, Math.Floor(StepsPerDoubling * Math.Log2(Math.Min(joint, estimate.DegreesOfFreedom))) / StepsPerDoubling)
            : degrees.Units;
    }
}
