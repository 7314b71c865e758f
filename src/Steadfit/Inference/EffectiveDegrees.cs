using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// A variance that is estimated from the few rows or clusters which carry a coefficient is noisy, so each coefficient has degrees
/// of freedom of its own (Satterthwaite, 1946).
/// </summary>
/// <param name="Centered">For each coefficient, the intercept being the fit at the predictors' centre.</param>
/// <param name="Intercept">For the intercept as it is reported.</param>
/// <param name="Units">The most that any can have: the independent rows or clusters, less what the fit uses up.</param>
internal sealed record EffectiveDegrees(double[] Centered, double Intercept, double Units)
{
    // Past this, a t quantile is within an eighth of a percent of the normal one.
    public const double Plenty = 1000;

    public bool ArePlenty => Intercept >= Plenty && Array.TrueForAll(Centered, degrees => degrees >= Plenty);

    /// <summary>A vector for each working coefficient, and after them that of the intercept as it is reported, if any.</summary>
    public static double[][] Contrasts(double[][] ofCoefficients, WorkingData working)
    {
        double[] intercept = [.. ofCoefficients[0]];
        for (int j = 1; j < ofCoefficients.Length; j++)
        {
            Spans.AddMultiple(intercept, -working[j].Center / working[j].Unit, ofCoefficients[j]);
        }

        return working.HasIntercept ? [.. ofCoefficients, intercept] : ofCoefficients;
    }

    /// <summary>Sorts degrees of freedom that are in the order of <see cref="Contrasts"/>.</summary>
    public static EffectiveDegrees Of(double[] ofContrasts, int size, double units)
    {
        double[] degrees = Array.ConvertAll(ofContrasts, each => double.IsNaN(each) ? units : Math.Clamp(each, 1, units));
        return new EffectiveDegrees(degrees[..size], degrees[degrees.Length > size ? ^1 : 0], units);
    }

    /// <summary>From the working columns to all <paramref name="count"/> coefficients, none above the fit's own.</summary>
    public EffectiveDegrees Place(int[] kept, int count, double most)
    {
        double[] placed = [.. Enumerable.Repeat(Math.Min(Units, most), count)];
        for (int j = 0; j < kept.Length; j++)
        {
            placed[kept[j]] = Math.Min(Centered[j], most);
        }

        return new EffectiveDegrees(placed, Math.Min(Intercept, most), Math.Min(Units, most));
    }

    /// <summary>
    /// The sample size of the Wishart law that is nearest to the covariance of several coefficients, as in Hotelling's test
    /// (Pustejovsky and Tipton, 2018). A variance is as noisy as its own degrees of freedom say, a covariance as all the units.
    /// </summary>
    public double OfJointTest(IReadOnlyList<double> each)
    {
        double count = each.Count;
        return count * (count + 1) / (each.Sum(degrees => 2 / degrees) + (count * (count - 1) / Units));
    }
}
