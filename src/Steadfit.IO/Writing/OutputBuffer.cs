using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.IO.Writing;

/// <summary>UTF-8 on its way to a stream. One caller at a time.</summary>
internal sealed class OutputBuffer(Stream stream, Workers workers)
{
    private const int FlushBytes = 1 << 16, RowsPerBlock = 512, BlocksPerWorker = 4, MostBlocks = 32;

    private byte[] bytes = new byte[2048];
    private int length;

    public Workers Workers => workers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char ascii)
    {
        Reserve(1)[0] = (byte)ascii;
        length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Reserve(text.Length));
        length += text.Length;
    }

    public void Append(string text)
    {
        const int MostBytesPerChar = 3;
        Span<byte> room = Reserve(MostBytesPerChar * text.Length);
        length += Ascii.FromUtf16(text, room, out int written) == System.Buffers.OperationStatus.Done
            ? written
            : Encoding.UTF8.GetBytes(text, room);
    }

    /// <summary>The fewest digits that read back to the same bits; -0 is written as 0.</summary>
    public void AppendNumber(double finite)
    {
        if (finite == 0)
        {
            Append('0');
        }
        else
        {
            length += ShortestDecimal.Write(finite, Reserve(ShortestDecimal.Room));
        }
    }

    public void AppendInteger(long number)
    {
        number.TryFormat(Reserve(ShortestDecimal.Room), out int written, provider: CultureInfo.InvariantCulture);
        length += written;
    }

    /// <summary>Marks a place at which the text may go to the stream, and the work may be cancelled.</summary>
    public void EndItem()
    {
        workers.Cancellation.ThrowIfCancellationRequested();
        if (length > FlushBytes && stream != Stream.Null)
        {
            Flush();
        }
    }

    public void Flush() => MoveTo(stream);

    /// <summary>
    /// Appends rows in their order, formatting blocks of them on all threads. The first row is done alone, so that whatever
    /// is computed on first use is computed once.
    /// </summary>
    /// <param name="count">The number of rows.</param>
    /// <param name="append">Appends the rows from a start up to an end to the buffer that it is given.</param>
    public void AppendRows(int count, Action<OutputBuffer, int, int> append)
    {
        if (workers.Count == 1 || count <= RowsPerBlock)
        {
            append(this, 0, count);
            return;
        }

        append(this, 0, 1);
        Flush();
        int blocks = Math.Min(BlocksPerWorker * workers.Count, MostBlocks);
        OutputBuffer[] filling = NewBlocks(), filled = NewBlocks();
        for (long first = 1; first < count; first += blocks * RowsPerBlock)
        {
            // One task writes the last round's blocks while the others fill this round's.
            workers.For(1 + blocks, (task, _) =>
            {
                long start = first + ((task - 1) * RowsPerBlock);
                if (task == 0)
                {
                    WriteFilled();
                }
                else if (start < count)
                {
                    append(filling[task - 1], (int)start, (int)Math.Min(start + RowsPerBlock, count));
                }
            });
            (filling, filled) = (filled, filling);
        }

        WriteFilled();

        OutputBuffer[] NewBlocks() => [.. Enumerable.Range(0, blocks).Select(_ => new OutputBuffer(Stream.Null, Workers.One))];

        void WriteFilled() => Array.ForEach(filled, block => block.MoveTo(stream));
    }

    private void MoveTo(Stream target)
    {
        // Emptied first, so that a write that fails is not tried again by a flush on the way out.
        (int count, length) = (length, 0);
        if (count > 0)
        {
            target.Write(bytes, 0, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int count)
    {
        if (bytes.Length - length < count)
        {
            Array.Resize(ref bytes, Math.Max(2 * bytes.Length, length + count));
        }

        return bytes.AsSpan(length);
    }
}
