using Microsoft.Win32.SafeHandles;

namespace Steadfit.IO.Reading;

/// <summary>A seekable stream that several threads read: a file all at once, and anything else in turn.</summary>
internal sealed class SharedStream(Stream stream)
{
    // A class derived from FileStream may change the bytes.
    private readonly SafeFileHandle? file = stream.GetType() == typeof(FileStream) ? ((FileStream)stream).SafeFileHandle : null;
    private readonly Lock turn = new();

    /// <summary>Fills as much of <paramref name="buffer"/> as the stream can, and returns that part.</summary>
    public Span<byte> ReadAt(long offset, Span<byte> buffer)
    {
        if (file is null)
        {
            lock (turn)
            {
                return stream.ReadAt(offset, buffer);
            }
        }

        int filled = 0;
        while (filled < buffer.Length && RandomAccess.Read(file, buffer[filled..], offset + filled) is > 0 and int read)
        {
            filled += read;
        }

        return buffer[..filled];
    }
}
