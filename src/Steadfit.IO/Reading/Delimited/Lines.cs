namespace Steadfit.IO.Reading;

/// <summary>Line ends of all three kinds: LF, CR LF and CR.</summary>
internal static class Lines
{
    private const byte Cr = (byte)'\r';
    private const byte Lf = (byte)'\n';

    public static int CountEnds(ReadOnlySpan<byte> text) =>
        text.Count(Lf) + (text.Count(Cr) is > 0 and int returns ? returns - text.Count("\r\n"u8) : 0);

    /// <summary>The length of the text up to and with its last line end.</summary>
    public static int WholeLength(ReadOnlySpan<byte> text) => text.LastIndexOfAny(Cr, Lf) + 1;

    /// <summary>Without a final CR, whose LF may be in the next block.</summary>
    public static Span<byte> WithoutSplitEnd(Span<byte> block) => block is [.., Cr] ? block[..^1] : block;

    /// <summary>
    /// The offset that lies <paramref name="count"/> lines past <paramref name="offset"/>, or the stream's end.
    /// </summary>
    public static long Skip(Stream stream, long offset, int count)
    {
        stream.Position = offset;
        for (int previous = -1; ; offset++)
        {
            int next = stream.ReadByte();
            if (!(previous == Cr && next == Lf))
            {
                if (next < 0 || count == 0)
                {
                    return offset;
                }

                count -= next is Cr or Lf ? 1 : 0;
            }

            previous = next;
        }
    }
}
