namespace Steadfit.IO.Reading;

/// <summary>
/// Makes a seekable copy of a stream, so that every reader can go over its input twice without holding it in memory.
/// </summary>
internal static class Spool
{
    private const int MemoryBytes = 8 << 20;
    private const int BufferBytes = 64 << 10;

    public static Stream Copy(Stream source, ReadContext context) =>
        TryCopy(source, ReadLimits.CopiedBytes, context) ?? throw new SteadfitException(
            $"The input is longer than {Phrase.Megabytes(ReadLimits.CopiedBytes)}, the limit for a pipe or for text that is " +
            "not UTF-8. Save it as a UTF-8 file.");

    /// <summary>The copy, at position 0, or null as soon as the source proves longer than <paramref name="limit"/>.</summary>
    public static Stream? TryCopy(Stream source, long limit, ReadContext context)
    {
        Stream? copy = new MemoryStream();
        try
        {
            var buffer = new byte[BufferBytes];
            long length = 0;
            for (int read; (read = source.Read(buffer, 0, buffer.Length)) > 0;)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                length += read;
                if (length > limit)
                {
                    return null;
                }

                if (length > MemoryBytes && copy is MemoryStream memory)
                {
                    FileFormats.RefuseEarly(memory, context);
                    copy = CreateTemporaryFile();
                    memory.WriteTo(copy);
                }

                copy.Write(buffer, 0, read);
            }

            copy.Position = 0;
            (Stream finished, copy) = (copy, null);
            return finished;
        }
        finally
        {
            copy?.Dispose();
        }
    }

    private static FileStream CreateTemporaryFile()
    {
        try
        {
            // GetTempFileName gives a file that only its owner may read.
            string path = Path.GetTempFileName();
            if (OperatingSystem.IsWindows())
            {
                return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
            }

            // Without a name, the data is gone even if the process is killed.
            var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0);
            File.Delete(path);
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SteadfitException(
                $"Input this large needs a temporary file, but none can be made in '{Path.GetTempPath()}'. " +
                "Point TMPDIR (on Windows, TMP) at a folder that you may write to.",
                error);
        }
    }
}
