using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Whole numbers that only name groups. A curve through them may fit a little, but means nothing.</summary>
internal static class Codes
{
    private const double Significance = 0.001;

    // More levels than this would swamp the table of coefficients, and are absorbed.
    private const int MostListed = 50;

    /// <summary>
    /// The bend as a factor, if its groups differ from the curve by more than that does from a line; or else as it is.
    /// </summary>
    /// <param name="bend">With a predictor.</param>
    /// <param name="standardized">The residuals from the curve.</param>
    /// <param name="canAbsorb">Whether the model could take one more absorbed factor.</param>
    public static Bend Recast(Bend bend, double[] standardized, bool canAbsorb)
    {
        Covariate covariate = bend.Covariate;
        if (!covariate.MayBeCodes || covariate.OnlyColumn is null)
        {
            return bend;
        }

        double[][] groups =
        [
            .. RowSets.Where(standardized.Length, i => Math.Abs(standardized[i]) <= BulkFit.Reach)
                .GroupBy(i => covariate.Values[i], i => standardized[i]).Select(group => group.ToArray()),
        ];
        int rows = groups.Sum(group => group.Length), degrees = groups.Length - 1;
        double mean = groups.Sum(group => group.Sum()) / rows;
        double between = groups.Sum(group => group.Length * Math.Pow(group.Average() - mean, 2));
        double total = groups.Sum(group => group.Sum(u => (u - mean) * (u - mean)));
        double noise = (total - between) / (rows - groups.Length);
        bool areRough = degrees > 0 && noise > 0 && (between - (degrees * noise)) / total >= bend.Size * bend.Size
            && Distributions.FisherUpperTail(between / degrees / noise, degrees, rows - groups.Length) < Significance;
        return !areRough ? bend : bend with
        {
            Shape = bend.Shape with { Text = $"factor({covariate.Text})", Replaces = false },
            Levels = groups.Length,
            IsAbsorbed = canAbsorb && groups.Length > MostListed,
        };
    }
}
