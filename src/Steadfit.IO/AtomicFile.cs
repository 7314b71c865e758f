using System.Text;

namespace Steadfit.IO;

/// <summary>
/// Writes a file whole or not at all: to a temporary file in the same folder, which then takes the target's place.
/// Other projects link this source file, so it depends on nothing else in this one.
/// </summary>
internal static class AtomicFile
{
    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    /// <inheritdoc cref="Write"/>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        write(writer);
    });

    /// <summary>A symbolic link is followed and kept. A device or a pipe cannot be replaced, so it is written directly.</summary>
    /// <exception cref="SteadfitException">The file cannot be written. What was at the path is then unchanged.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new SteadfitException("The name of the file to write is empty or invalid. Give a file name.");
        }

        try
        {
            string full = Path.GetFullPath(path);
            if (Directory.Exists(full) || Path.EndsInDirectorySeparator(full))
            {
                throw new SteadfitException($"Cannot write '{path}': it is a folder. Give the name of a file in it.");
            }

            using (Stream? direct = OpenUnlessReplaceable(full))
            {
                if (direct is not null)
                {
                    write(direct);
                    return;
                }
            }

            Replace(FollowLinks(full), write);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string reason = error switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist. Create the folder first.",
                UnauthorizedAccessException => "permission is denied. Choose a place that you may write to.",
                _ => $"{error.Message.TrimEnd('.')}. Check that the disk has room and that no other program has the file open.",
            };
            throw new SteadfitException($"Cannot write '{path}': {reason}", error);
        }
    }

    private static Stream? OpenUnlessReplaceable(string path)
    {
        // Opening these by name would start a second position in a redirected file, and overwrite the other output.
        switch (path)
        {
            case "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1":
                return Console.OpenStandardOutput();
            case "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2":
                return Console.OpenStandardError();
        }

        FileStream existing;
        try
        {
            existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (FileNotFoundException)
        {
            return null;
        }

        if (!IsRegularFile(existing))
        {
            return existing;
        }

        existing.Dispose();
        return null;
    }

    /// <summary>
    /// .NET does not tell a file's type. A device that can seek, such as /dev/null, is empty; Linux refuses to truncate it,
    /// and elsewhere its folder gives it away.
    /// </summary>
    private static bool IsRegularFile(FileStream stream)
    {
        if (!stream.CanSeek || stream.Length > 0)
        {
            return stream.CanSeek;
        }

        try
        {
            stream.SetLength(0);
            return Path.GetDirectoryName(FollowLinks(stream.Name)) != "/dev";
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return false;
        }
    }

    private static string FollowLinks(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".steadfit-{Guid.NewGuid():N}.tmp");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
        try
        {
            using (stream)
            {
                // Compared first, because a file system without modes refuses to set one.
                if (!OperatingSystem.IsWindows() && File.Exists(target) &&
                    File.GetUnixFileMode(target) != File.GetUnixFileMode(temporary))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }
}
