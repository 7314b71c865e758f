namespace Steadfit.Diagnostics;

/// <summary>One measure of a set of rows, with its yardstick.</summary>
public sealed class InfluenceMeasure
{
    internal InfluenceMeasure(string name, string title, double value, Cutoff cutoff)
    {
        (Name, Title, Raw, Cutoff) = (name, title, value, cutoff);
    }

    /// <summary>The measure's key in JSON, such as <c>cook</c>. Names do not change.</summary>
    public string Name { get; }

    /// <summary>The measure in a few words, for people.</summary>
    public string Title { get; }

    /// <summary>Null where the measure is undefined or infinite.</summary>
    public double? Value => Cutoff.Finite(Raw);

    /// <summary>The yardstick.</summary>
    public Cutoff Cutoff { get; }

    /// <summary>Whether the value is beyond the yardstick, as an infinite one is.</summary>
    public bool IsFlagged => Cutoff.Flags(Raw);

    /// <summary>NaN where the measure is undefined; may be infinite.</summary>
    internal double Raw { get; }
}
