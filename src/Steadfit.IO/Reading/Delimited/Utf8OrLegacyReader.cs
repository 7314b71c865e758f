using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Steadfit.IO.Reading;

/// <summary>
/// Decodes UTF-8, and takes any byte that is not UTF-8 for Windows-1252. That reads both kinds of file, and a mixture, with no
/// need to see the whole file first.
/// </summary>
internal sealed class Utf8OrLegacyReader(ReadOnlyMemory<byte> bytes) : TextReader
{
    private ReadOnlyMemory<byte> rest = bytes;
    private Encoding? legacy;
    private char? lowSurrogate;

    public bool MetLegacyBytes => legacy is not null;

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && (lowSurrogate is not null || !rest.IsEmpty))
        {
            if (lowSurrogate is { } pending)
            {
                (buffer[filled++], lowSurrogate) = (pending, null);
                continue;
            }

            OperationStatus status = Utf8.ToUtf16(
                rest.Span, buffer[filled..], out int read, out int written, replaceInvalidSequences: false);
            rest = rest[read..];
            filled += written;
            if (status != OperationStatus.Done && filled < buffer.Length)
            {
                buffer[filled++] = status == OperationStatus.InvalidData ? TakeLegacyByte() : TakeHighSurrogate();
            }
        }

        return filled;
    }

    private char TakeLegacyByte()
    {
        legacy ??= TextEncodings.Find("windows-1252")!;
        Span<char> one = stackalloc char[1];
        legacy.GetChars(rest.Span[..1], one);
        rest = rest[1..];
        return one[0];
    }

    // The buffer has room for only half of a pair.
    private char TakeHighSurrogate()
    {
        Rune.DecodeFromUtf8(rest.Span, out Rune rune, out int read);
        rest = rest[read..];
        string pair = rune.ToString();
        lowSurrogate = pair[1];
        return pair[0];
    }
}
