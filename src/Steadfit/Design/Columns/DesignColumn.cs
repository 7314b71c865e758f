namespace Steadfit;

/// <summary>One column of the design matrix, which gets one coefficient.</summary>
/// <param name="Name">The coefficient's name, such as <c>log(dose)</c>, or a factor's name and level.</param>
/// <param name="Term">The formula term that the column belongs to; all the columns of a factor share it.</param>
/// <param name="Values">One finite value for each row in use.</param>
/// <param name="InvolvesFactor">Whether the column codes a factor level, alone or in an interaction.</param>
internal sealed record DesignColumn(string Name, string Term, ColumnValues Values, bool InvolvesFactor = false)
{
    /// <summary>Whether the column is a function of <c>poly()</c> or <c>ns()</c>, alone or in an interaction.</summary>
    public bool InvolvesBasis { get; init; }

    /// <summary>The coarsest of those of the columns that it comes from.</summary>
    public Precision Precision { get; init; }

    /// <summary>Whether the formula computes it, as opposed to taking its values as they were stored.</summary>
    public bool IsComputed { get; init; }
}
