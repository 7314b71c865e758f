using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Steadfit.IO.Reading;

/// <summary>
/// Finds the cells of ordinary rows in a file's bytes, without decoding them. An ordinary row is one line with its line end,
/// has a cell for each column, has quotes only around whole cells, and is plainly neither blank nor a comment. The first row
/// that is not ordinary ends the search, and is left to <see cref="Records"/> with all that follows.
/// </summary>
internal ref struct PlainRows(ReadOnlySpan<byte> text, byte separator)
{
    private const byte Quote = (byte)'"', Cr = (byte)'\r', Lf = (byte)'\n';
    private const int BlockBytes = 64;

    private readonly ReadOnlySpan<byte> text = text;
    private int block = -BlockBytes;

    // A bit for each separator, quote and line end of the block that has not been visited.
    private ulong pending;

    /// <summary>The start of the next row.</summary>
    public int Position { get; private set; }

    /// <summary>Cell j lies between <paramref name="bounds"/>[j] and [j + 1], and includes neither.</summary>
    public bool TryTake(scoped Span<int> bounds)
    {
        int cells = 0, at = bounds[0] = Position - 1;
        byte found = separator;
        while (found == separator && ++cells < bounds.Length)
        {
            int cellStart = at + 1;
            found = FindNext(out at);
            if (found == Quote && at == cellStart)
            {
                found = PassQuoted(out at);
            }

            bounds[cells] = at;
        }

        if (found is not (Cr or Lf) || cells != bounds.Length - 1 || !IsPlainlyData(text[Position..at]))
        {
            return false;
        }

        if (found == Cr && text[(at + 1)..] is [Lf, ..])
        {
            FindNext(out at);
        }

        Position = at + 1;
        return true;
    }

    private static bool IsPlainlyData(ReadOnlySpan<byte> row) =>
        row is [not (byte)'#' and var first, ..] && (char.IsAsciiLetterOrDigit((char)first)
            || row.ContainsAnyInRange((byte)'0', (byte)'9') || row.ContainsAnyInRange((byte)'a', (byte)'z'));

    /// <summary>What comes right after the closing quote; 0 if that is ordinary text, or if the line ends first.</summary>
    private byte PassQuoted(out int at)
    {
        byte found;
        do
        {
            while ((found = FindNext(out at)) == separator)
            {
                // Inside quotes it is text.
            }

            int closing = at;
            found = found == Quote && FindNext(out at) is var next && at == closing + 1 ? next : (byte)0;
        }
        while (found == Quote);
        return found;
    }

    /// <summary>The next separator, quote or line end; 0 at the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte FindNext(out int at)
    {
        while (pending == 0)
        {
            block += BlockBytes;
            if (block >= text.Length)
            {
                at = text.Length;
                return 0;
            }

            pending = text.Length - block >= BlockBytes ? Mark(text[block..], separator) : MarkLast(text[block..], separator);
        }

        at = block + BitOperations.TrailingZeroCount(pending);
        pending &= pending - 1;
        return text[at];
    }

    private static ulong MarkLast(ReadOnlySpan<byte> rest, byte separator)
    {
        Span<byte> padded = stackalloc byte[BlockBytes];
        rest.CopyTo(padded);
        padded[rest.Length..].Clear();
        return Mark(padded, separator);
    }

    private static ulong Mark(ReadOnlySpan<byte> block, byte separator)
    {
        ulong marks = 0;
        for (int first = 0; first < BlockBytes; first += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Vector128.Create(block[first..]);
            Vector128<byte> found = Vector128.Equals(bytes, Vector128.Create(separator))
                | Vector128.Equals(bytes, Vector128.Create(Quote))
                | Vector128.Equals(bytes, Vector128.Create(Cr))
                | Vector128.Equals(bytes, Vector128.Create(Lf));
            marks |= (ulong)found.ExtractMostSignificantBits() << first;
        }

        return marks;
    }
}
