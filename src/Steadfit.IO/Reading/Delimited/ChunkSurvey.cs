using Steadfit.Numerics;

namespace Steadfit.IO.Reading;

/// <summary>A stretch of whole rows that can be parsed on its own.</summary>
/// <param name="Offset">In the stream.</param>
/// <param name="Length">In bytes.</param>
/// <param name="FirstLine">Counted from 1.</param>
/// <param name="Capacity">The most rows that it can hold: exact, unless there are blank lines or comments.</param>
internal sealed record Chunk(long Offset, int Length, int FirstLine, int Capacity);

/// <summary>
/// A quick first pass that cuts the rows into chunks and counts them. Each column can then be allocated once, at its full
/// length, and threads can fill their parts of it in any order.
/// </summary>
internal static class ChunkSurvey
{
    private const int ChunkBytes = 256 << 10, MostUnquotedBlocks = 1 << 20;

    // Below a megabyte or so, starting a thread takes longer than it saves.
    private const int ChunksPerThread = 4;

    public static Workers WorkersFor(int chunkCount, ReadContext context) => new(
        Math.Clamp(chunkCount / ChunksPerThread, 1, context.Options.MaxThreads ?? Environment.ProcessorCount),
        context.Cancellation);

    public static List<Chunk> Run(SharedStream stream, long offset, TextHead head, TableLayout layout, ReadContext context)
    {
        (int line, char separator, int width, long end) = (layout.FirstLine, head.Separator, layout.Width, head.End);
        var chunks = new List<Chunk>();
        foreach ((long stop, int lines) in FindUnquotedCuts(stream, offset, end, context))
        {
            Add(new Cut((int)(stop - offset), lines, lines, null));
        }

        using var buffer = new PooledBytes();
        for (int size = (int)Math.Clamp(end - offset, 0, ChunkBytes); offset < end;)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Span<byte> block = stream.ReadAt(offset, buffer.Take((int)Math.Min(size, end - offset)).Span);
            bool isLast = offset + size >= end || block.Length < size;
            Cut cut = FindCut(isLast ? block : Lines.WithoutSplitEnd(block), separator, isLast);
            if (cut.OpenQuoteLine is { } quoteLine && (isLast || (cut.Length == 0 && size >= ReadLimits.RowBytes)))
            {
                throw new SteadfitException(
                    $"Line {line + quoteLine} opens a quote that is not closed. Close it or remove it; " +
                    "inside a quoted cell, write a quote twice.");
            }

            if (cut.Length == 0 && !isLast)
            {
                size = size < ReadLimits.RowBytes ? 2 * size : throw RowTooLong(line);
                continue;
            }

            Add(cut);
            offset = isLast ? end : offset;
        }

        // The last chunk is searched for a footer, so it must not be a sliver.
        if (chunks is [.., var before, var last])
        {
            chunks[^2] = before with { Length = before.Length + last.Length, Capacity = before.Capacity + last.Capacity };
            chunks.RemoveAt(chunks.Count - 1);
        }

        return chunks;

        void Add(Cut cut)
        {
            // A row has a byte for each cell at the least, however many blank lines there are.
            chunks.Add(new Chunk(offset, cut.Length, line, Math.Min(cut.Rows, (cut.Length / width) + 1)));
            ReadLimits.CheckShape(rows: (long)line + cut.Lines, columns: 0);
            (line, offset) = (line + cut.Lines, offset + cut.Length);
        }
    }

    public static SteadfitException RowTooLong(int line) =>
        new($"Line {line} is longer than {Phrase.Megabytes(ReadLimits.RowBytes)}, which is the limit. " +
            "Check that the file is a table with one row on each line.");

    /// <summary>
    /// Until the first quote every line end ends a row, so blocks can be surveyed on all threads: for each, the offset past its
    /// last line end, and how many it has. The last block is left out.
    /// </summary>
    private static IEnumerable<(long Stop, int Lines)> FindUnquotedCuts(
        SharedStream stream, long start, long end, ReadContext context)
    {
        var cuts = new (long Stop, int Lines)[Math.Clamp(((end - start) / ChunkBytes) - 1, 0, MostUnquotedBlocks)];
        int refused = cuts.Length;
        WorkersFor(cuts.Length, context).For(cuts.Length, (index, _) =>
        {
            if (index < Volatile.Read(ref refused))
            {
                // With a byte more, to see whether a final CR has its LF in the next block.
                using var buffer = new PooledBytes();
                long offset = start + ((long)index * ChunkBytes);
                Span<byte> block = stream.ReadAt(offset, buffer.Take(ChunkBytes + 1).Span);
                block = block[..Math.Min(block.Length, block.EndsWith("\r\n"u8) ? ChunkBytes - 1 : ChunkBytes)];
                cuts[index] = block.Contains((byte)'"') ? default : (offset + Lines.WholeLength(block), Lines.CountEnds(block));
                if (cuts[index].Lines == 0)
                {
                    Volatile.Write(ref refused, index);
                }
            }
        });
        return cuts.TakeWhile(cut => cut.Lines > 0);
    }

    /// <summary>Finds the last line end outside quotes.</summary>
    private static Cut FindCut(Span<byte> block, char separator, bool isLast)
    {
        int length = 0;
        int rows = 0;
        int? openQuoteLine = null;
        for (int from = 0, end; from < block.Length && openQuoteLine is null; from = end)
        {
            int open = Quotes.FindNext(block, from, separator, out end);
            if (Lines.WholeLength(block[from..open]) is > 0 and int whole)
            {
                length = from + whole;
                rows += Lines.CountEnds(block[from..length]);
            }

            openQuoteLine = end < 0 ? Lines.CountEnds(block[..open]) : null;
        }

        int lines = block.Contains((byte)'"') ? Lines.CountEnds(block[..length]) : rows;
        return isLast && length < block.Length
            ? new Cut(block.Length, rows + 1, lines, openQuoteLine)
            : new Cut(length, rows, lines, openQuoteLine);
    }

    private readonly record struct Cut(int Length, int Rows, int Lines, int? OpenQuoteLine);
}
