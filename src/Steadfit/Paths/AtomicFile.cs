using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Steadfit;

/// <summary>
/// Writes a file whole or not at all: to a temporary file in the same folder, which then takes the target's place.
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

    /// <summary>
    /// A symbolic link is followed and kept, and so are the file's owner and mode. A device, a pipe or an open descriptor
    /// cannot be replaced, so it is written directly.
    /// </summary>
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
            string target = SystemPath.Resolve(path);
            if (Directory.Exists(target))
            {
                throw new SteadfitException($"Cannot write '{path}': it is a folder. Give the name of a file in it.");
            }

            FileStatus? status = FileStatus.Of(target);
            if (SystemPath.DescriptorOf(target) is { } descriptor)
            {
                Append(descriptor, write);
            }
            else if (IsDevice(target, status))
            {
                using FileStream device = OpenExisting(target);
                write(device);
            }
            else
            {
                Replace(target, status, write);
            }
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

    /// <summary>Whether a resolved path is written as a stream, where a file would be replaced.</summary>
    public static bool IsStream(string target) =>
        SystemPath.DescriptorOf(target) is not null || (!Directory.Exists(target) && IsDevice(target, FileStatus.Of(target)));

    private static bool IsDevice(string target, FileStatus? status) =>
        status is null ? Path.GetDirectoryName(target) == "/dev" : !status.IsRegular;

    private static FileStream OpenExisting(string target) => new(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    /// <summary>Opening a descriptor by name would start a second position in its file, and overwrite what is there.</summary>
    private static void Append(int descriptor, Action<Stream> write)
    {
        if (descriptor is 1 or 2)
        {
            using Stream standard = descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError();
            write(standard);
            return;
        }

        using var handle = new SafeFileHandle(descriptor, ownsHandle: false);
        using var stream = new FileStream(handle, FileAccess.Write);
        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        write(stream);

        // Asking for the handle moves the descriptor's own position to the stream's, where the next writer goes on.
        _ = stream.SafeFileHandle;
    }

    private static void Replace(string target, FileStatus? status, Action<Stream> write)
    {
        bool exists = File.Exists(target);
        if (exists)
        {
            // Renaming would get round a file's protection against writing, and destroy a pipe that no status has shown.
            using FileStream existing = OpenExisting(target);
            if (!existing.CanSeek)
            {
                write(existing);
                return;
            }
        }

        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".steadfit-{Guid.NewGuid():N}.tmp");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
        try
        {
            bool canStandIn;
            using (stream)
            {
                canStandIn = !exists || TryTakeOwnerAndMode(draft, target, status);
                write(stream);
            }

            if (!canStandIn)
            {
                CopyInto(target, draft);
            }
            else if (exists && OperatingSystem.IsWindows())
            {
                // Unlike a move, this keeps the target's access rules.
                File.Replace(draft, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
            }
            else
            {
                File.Move(draft, target, overwrite: true);
            }
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static bool TryTakeOwnerAndMode(string draft, string target, FileStatus? status)
    {
        if (OperatingSystem.IsWindows())
        {
            return true;
        }

        bool hasOwner = status?.TryGiveOwnerTo(draft) ?? true;

        // Compared first, because a file system without modes refuses to set one.
        if (File.GetUnixFileMode(target) is var mode && mode != File.GetUnixFileMode(draft))
        {
            File.SetUnixFileMode(draft, mode | (hasOwner ? 0 : UnixFileMode.UserRead));
        }

        return hasOwner;
    }

    /// <summary>Only root may give a file away, so another user's file is overwritten, once the draft is complete.</summary>
    private static void CopyInto(string target, string draft)
    {
        using FileStream source = File.OpenRead(draft), destination = OpenExisting(target);
        source.CopyTo(destination);
        destination.SetLength(source.Length);
    }
}
