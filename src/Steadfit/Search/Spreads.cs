namespace Steadfit.Search;

/// <summary>When the search takes two spreads for equal, or one for 0. The rows' typical entries are near 1.</summary>
internal static class Spreads
{
    /// <summary>Below this the residuals are rounding: the fit is exact.</summary>
    public const double Exact = 1e-15;

    /// <summary>
    /// Rounding may leave this much of an exact fit where terms cancel. No other basin is worth looking for then.
    /// It must not exceed what <see cref="ExactFit"/> takes for rounding, or real noise would end a search in the wrong basin.
    /// </summary>
    public const double Negligible = 1e-13;

    /// <summary>The share by which rounding in a sum over the rows may change a spread.</summary>
    public const double Rounding = 1e-12;

    /// <summary>The share that a precise convergence may gain on a rough one, under a smooth criterion.</summary>
    public const double Rough = 1e-4;

    /// <summary>The share by which a spread that was found in single precision may be off.</summary>
    public const double InLanes = 1e-5;

    /// <summary>The share by which two precise convergences to one optimum may differ.</summary>
    public const double SameOptimum = 1e-9;
}
