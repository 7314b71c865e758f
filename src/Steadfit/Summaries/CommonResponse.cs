using Steadfit.Numerics;
using static Steadfit.Text.NumberText;

namespace Steadfit.Summaries;

/// <summary>Outliers that share one response are a floor, a ceiling or a code, and not so many separate mistakes.</summary>
internal static class CommonResponse
{
    // Fewer outliers can share a rounded response by chance.
    private const int FewestAlike = 5;

    // Of the outliers. The least or the greatest response need not be that of most of them to be a floor or a ceiling.
    private const double ShareAtBound = 0.1;

    /// <summary>A sentence after a space, or nothing.</summary>
    public static string Describe(RegressionFit fit)
    {
        double[] responses = Array.ConvertAll(fit.PositionsBeyond(fit.SignificanceCutoff), i => fit.Data.ObservedResponse[i]);
        (double value, int count, _) = Ties.Among(responses);
        ReadOnlySpan<double> all = fit.Data.ObservedResponse.AsSpan();
        bool isNotable = count >= FewestAlike
            && (2 * count > responses.Length || (count >= ShareAtBound * responses.Length && IsBound(value, all)));
        return !isNotable
            ? ""
            : $" In {Count(count)} of the significant rows, {fit.Data.ResponseName} is {Short(value)}: if that stands for " +
              "a missing value, mark it as one; if it is a floor or a ceiling, those rows are sound.";
    }

    private static bool IsBound(double value, ReadOnlySpan<double> all)
    {
        (bool isLeast, bool isGreatest) = (true, true);
        foreach (double other in all)
        {
            (isLeast, isGreatest) = (isLeast && value <= other, isGreatest && value >= other);
        }

        return isLeast || isGreatest;
    }
}
