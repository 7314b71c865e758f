using System.Globalization;

namespace Steadfit;

/// <summary>
/// Finds the file that the operating system means by a path. .NET removes "folder/.." as text before it opens anything, and
/// so reaches another file when the folder is a link.
/// </summary>
internal static class SystemPath
{
    // Linux's own limit.
    private const int MostLinks = 40;

    /// <summary>The absolute path, free of links and dots. Its last name need not exist. Open descriptors stay as such.</summary>
    /// <exception cref="DirectoryNotFoundException">The path goes up from a folder that does not exist.</exception>
    /// <exception cref="SteadfitException">The links form a loop.</exception>
    public static string Resolve(string path)
    {
        // Windows itself removes the dots as text.
        string start = OperatingSystem.IsWindows() || path.Length == 0 ? Path.GetFullPath(path) : path;
        int links = 0;
        return IsWindowsDevice(start) ? start : Walk(start, folder: null, ref links);
    }

    /// <summary>Such as NUL or a named pipe, by its full path.</summary>
    public static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows() && path.StartsWith(@"\\.\", StringComparison.Ordinal);

    /// <summary>The number of this process's open descriptor that a resolved path names, as /dev/fd/3 does.</summary>
    public static int? DescriptorOf(string resolved) =>
        Path.GetDirectoryName(resolved) is { } folder && (folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd")
        && int.TryParse(Path.GetFileName(resolved), NumberStyles.None, CultureInfo.InvariantCulture, out int descriptor)
            ? descriptor
            : null;

    private static string Walk(string path, string? folder, ref int links)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string current = root.Length > 0 ? root : folder ?? Environment.CurrentDirectory;
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        foreach (string name in path[root.Length..].Split(separators))
        {
            if (name is "" or "." or "..")
            {
                current = !Directory.Exists(current) ? throw new DirectoryNotFoundException()
                    : name == ".." ? Path.GetDirectoryName(current) ?? current
                    : current;
                continue;
            }

            string next = Path.Join(current, name);
            current = IsDescriptorLink(next) || new FileInfo(next).LinkTarget is not { } target ? next
                : ++links <= MostLinks ? Walk(target, current, ref links)
                : throw new SteadfitException($"The symbolic links at '{next}' form a loop. Correct them, or name another file.");
        }

        return current;
    }

    // The text of such a link, as in "pipe:[7]", is no path.
    private static bool IsDescriptorLink(string path) =>
        path.Split('/') is ["", "proc", _, "fd", _] && !Directory.Exists(path);
}
