namespace Steadfit.Cli;

/// <summary>
/// Keeps a run's outputs off its inputs and off each other, whatever links lead to them, in whichever order they come.
/// </summary>
internal sealed class FileClaims
{
    private static readonly StringComparison NameComparison =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    private readonly List<Claim> claims = [];

    /// <param name="path">A file, or - for standard input, which may itself come from a file.</param>
    public void ClaimInput(string path) => Add(new Claim(path == "-" ? "/dev/stdin" : path, Flag: null));

    /// <exception cref="SteadfitException">The path is claimed already, or no file can be written there.</exception>
    public string ClaimOutput(string path, string flag)
    {
        if (path is "" or "-" || path.Contains('\0'))
        {
            throw new UsageException($"{flag} needs the name of a file, not {Names.Show(path)}.");
        }

        var claim = new Claim(path, flag);
        Add(claim);

        // The reader of a named pipe would take a trial for the whole output.
        if (!claim.IsStream)
        {
            RequireWritable(path);
        }

        return path;
    }

    /// <summary>Starts the write and abandons it, which meets every obstacle that the real one would.</summary>
    private static void RequireWritable(string path)
    {
        try
        {
            AtomicFile.Write(path, _ => throw new TrialEnded());
        }
        catch (TrialEnded)
        {
            // All that was wanted was to get this far.
        }
    }

    /// <summary>Null for a path that leads nowhere, which the read or the write will explain.</summary>
    private static string? TryResolve(string path)
    {
        try
        {
            return SystemPath.Resolve(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>A file that does not exist yet is known by its folder and its name. A terminal or a pipe is no file.</summary>
    private static bool AreSameFile(string first, string second) => (FileStatus.Of(first), FileStatus.Of(second)) switch
    {
        ({ } one, { } other) => one.IsRegular && one.Identity == other.Identity,
        _ => Path.GetFileName(first).Equals(Path.GetFileName(second), NameComparison)
            && AreSameFolder(Path.GetDirectoryName(first) ?? first, Path.GetDirectoryName(second) ?? second),
    };

    private static bool AreSameFolder(string first, string second) =>
        first.Equals(second, NameComparison)
        || (FileStatus.Of(first) is { } one && one.Identity == FileStatus.Of(second)?.Identity);

    private void Add(Claim claim)
    {
        if (claims.Find(claim.ConflictsWith) is { } rival)
        {
            Claim output = claim.Flag is null ? rival : claim;
            throw new UsageException(rival.Flag is null || claim.Flag is null
                ? $"{output.Flag} would overwrite the input {Names.Show(output.Path)}. Give it another file."
                : $"{rival.Flag} and {claim.Flag} would both write {Names.Show(claim.Path)}. Give each its own file.");
        }

        claims.Add(claim);
    }

    /// <param name="Path">As typed.</param>
    /// <param name="Flag">Null for an input.</param>
    private sealed record Claim(string Path, string? Flag)
    {
        private readonly string? target = TryResolve(Path);

        public bool IsStream => target is not null && AtomicFile.IsStream(target);

        /// <summary>Any number of inputs may share a file, and so may outputs that are written one after the other.</summary>
        public bool ConflictsWith(Claim other) =>
            (Flag is null ? other.Flag is not null : other.Flag is null || !(IsStream && other.IsStream))
            && target is not null && other.target is not null && AreSameFile(target, other.target);
    }

    private sealed class TrialEnded : Exception;
}
