using System.Collections.Immutable;

namespace Steadfit.Diagnostics;

internal static class UserUnits
{
    /// <summary>Working coefficients as people read them, one for each name; null for a redundant one.</summary>
    public static ImmutableArray<double?> Estimates(this WorkingData working, ReadOnlySpan<double> coefficients)
    {
        LinearEstimate estimate = working.ToEstimate(coefficients);
        var estimates = new double?[estimate.IsAliased.Length];
        foreach (int j in working.Kept)
        {
            estimates[j] = Cutoff.Finite(estimate.Coefficient(j));
        }

        return [.. estimates];
    }
}
