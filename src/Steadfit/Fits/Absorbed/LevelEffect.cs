namespace Steadfit;

/// <summary>What one level of an absorbed factor adds to the fitted value of its rows.</summary>
public readonly record struct LevelEffect
{
    /// <summary>The factor's name in the formula.</summary>
    public string Factor { get; internal init; }

    /// <summary>Its value; for a combination of factors, their values joined by colons.</summary>
    public string Level { get; internal init; }

    /// <summary>
    /// Counted from the intercept: the effects of a factor have the mean 0 over the rows, by their prior weights.
    /// </summary>
    public double Effect { get; internal init; }

    /// <summary>The rows of the fit that have this level.</summary>
    public int RowCount { get; internal init; }

    /// <summary>The set of levels, from 0, that rows link this one to. Effects in different sets cannot be compared.</summary>
    public int ConnectedSet { get; internal init; }
}
