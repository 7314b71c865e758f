using Steadfit.IO;

namespace Steadfit.Cli;

/// <summary>
/// Keeps a run's outputs off its inputs and off each other, whatever links lead to them, in whichever order they come.
/// </summary>
internal sealed class FileClaims
{
    private const int MostLinks = 40;

    private readonly List<Claim> claims = [];

    /// <param name="path">A file, or - for standard input, which may itself come from a file.</param>
    public void ClaimInput(string path) => Add(new Claim(path == "-" ? "/dev/stdin" : path, null));

    /// <exception cref="SteadfitException">The path is claimed already, or no file can be written there.</exception>
    public string ClaimOutput(string path, string flag)
    {
        if (path is "" or "-" || path.Contains('\0'))
        {
            throw new UsageException($"{flag} needs the name of a file, not {Names.Show(path)}.");
        }

        // Devices are written in place, and any number of outputs may share one.
        if (Path.GetDirectoryName(path) is not ("/dev" or "/dev/fd"))
        {
            Add(new Claim(path, flag));
            RequireWritable(path);
        }

        return path;
    }

    /// <summary>Starts the write and abandons it, which meets every obstacle that the real one would.</summary>
    private static void RequireWritable(string path)
    {
        // This may be a named pipe, whose reader would take the trial for the whole output.
        if (new FileInfo(path) is { Exists: true } file && (file.Length == 0 || file.LinkTarget is not null))
        {
            return;
        }

        try
        {
            AtomicFile.Write(path, _ => throw new TrialEnded());
        }
        catch (TrialEnded)
        {
            // All that was wanted was to get this far.
        }
    }

    /// <summary>The absolute path with every symbolic link followed, those of its folders too.</summary>
    private static string Resolve(string path, int links = 0)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return path;
        }

        folder = Resolve(folder, links);
        string direct = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return links < MostLinks && new FileInfo(direct).LinkTarget is { } target
            ? Resolve(Path.Combine(folder, target), links + 1)
            : direct;
    }

    // A hard link needs no check: an output replaces its name, and leaves the file behind the other names as it is.
    private static bool AreSame(string first, string second) => first.Length > 0 && second.Length > 0 && string.Equals(
        Resolve(Path.GetFullPath(first)),
        Resolve(Path.GetFullPath(second)),
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private void Add(Claim claim)
    {
        if (claims.Find(other => (other.Flag ?? claim.Flag) is not null && AreSame(other.Path, claim.Path)) is { } rival)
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
    private sealed record Claim(string Path, string? Flag);

    private sealed class TrialEnded : Exception;
}
