namespace Steadfit.Cli;

/// <summary>An option of a command.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="Value">What stands for its value in the help; null for a switch, which takes none.</param>
/// <param name="Help">What it does, and its default.</param>
internal sealed record Flag(string Name, string? Value, string Help)
{
    public string? Alias { get; init; }

    public bool Repeats { get; init; }
}

/// <summary>Flags under one heading of the help.</summary>
internal sealed record FlagGroup(string Title, params Flag[] Flags);

/// <summary>An argument that is known by its position.</summary>
internal sealed record Operand(string Name, string Help, bool IsOptional = false);
