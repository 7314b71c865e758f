using System.Diagnostics.CodeAnalysis;

namespace Steadfit;

/// <summary>The outcome for one group of rows: a fit, or the reason that there is none.</summary>
public sealed class GroupFit
{
    internal GroupFit(string? key, int rowCount, RegressionFit? fit, string? error) =>
        (Key, RowCount, Fit, Error) = (key, rowCount, fit, error);

    /// <summary>The group's value as text; null for the rows in which it is missing.</summary>
    public string? Key { get; }

    /// <summary>The group's rows in the table, those with missing values included.</summary>
    public int RowCount { get; }

    /// <summary>Whether there is a <see cref="Fit"/>, rather than an <see cref="Error"/>.</summary>
    [MemberNotNullWhen(true, nameof(Fit))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Fit is not null;

    /// <summary>Its row indices are those of the whole table.</summary>
    public RegressionFit? Fit { get; }

    /// <summary>Why the group could not be fitted, for people.</summary>
    public string? Error { get; }
}
