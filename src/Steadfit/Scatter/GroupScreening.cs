using System.Diagnostics.CodeAnalysis;

namespace Steadfit.Scatter;

/// <summary>What <see cref="OutlierScreen.RunGroups"/> found in one group of rows, or why it could not look.</summary>
public sealed class GroupScreening
{
    internal GroupScreening(string? key, Screening? screening, string? error) =>
        (Key, Screening, Error) = (key, screening, error);

    /// <summary>The group's value as text; null for the rows that have none.</summary>
    public string? Key { get; }

    /// <summary>Whether there is a <see cref="Screening"/>, rather than an <see cref="Error"/>.</summary>
    [MemberNotNullWhen(true, nameof(Screening))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Screening is not null;

    /// <summary>Its rows are numbered as in the whole table. Null if there is an <see cref="Error"/>.</summary>
    public Screening? Screening { get; }

    /// <summary>Why the group could not be screened, as a sentence for people; otherwise null.</summary>
    public string? Error { get; }
}
