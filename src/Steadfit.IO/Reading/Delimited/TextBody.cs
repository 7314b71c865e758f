namespace Steadfit.IO.Reading;

/// <summary>The rows of a text file between its header and its footer, cut into chunks.</summary>
internal sealed class TextBody
{
    private readonly SharedStream stream;

    public TextBody(Stream stream, TextHead head, TableLayout layout, ReadContext context)
    {
        this.stream = new SharedStream(stream);
        Separator = head.Separator;
        Width = layout.Width;
        long start = Lines.Skip(stream, head.Offset, layout.FirstLine - head.FirstLine);
        Chunks = ChunkSurvey.Run(this.stream, start, head, layout, context);
        if (Chunks.Count > 0)
        {
            CutFooter(head.Sample, context);
        }
    }

    public char Separator { get; }

    public int Width { get; }

    public List<Chunk> Chunks { get; }

    /// <summary>The first line that is past the table.</summary>
    public int EndLine { get; private set; } = int.MaxValue;

    /// <summary>Safe on any thread.</summary>
    public Memory<byte> Read(Chunk chunk, PooledBytes buffer)
    {
        Memory<byte> room = buffer.Take(chunk.Length);
        return room[..stream.ReadAt(chunk.Offset, room.Span).Length];
    }

    /// <summary>
    /// Also makes the last chunk's capacity exact, so that what ends a file never forces a copy of the columns.
    /// </summary>
    private void CutFooter(RowSample sample, ReadContext context)
    {
        Chunk last = Chunks[^1];
        using var buffer = new PooledBytes();
        Memory<byte> bytes = Read(last, buffer);
        int plain = Separators.IsSpacing(Separator) ? 0 : PassPlainRows(ref bytes), filled = plain;

        // Records writes to its bytes.
        using (var records = new Records(bytes.ToArray(), Separator, last.FirstLine + plain))
        {
            while (records.MoveNext())
            {
                filled += records.MeasureExtent() > 0 ? 1 : 0;
            }
        }

        using var again = new Records(bytes, Separator, last.FirstLine + plain);
        for (int above = filled - plain - FooterFinder.MostRows - 1; above > 0 && again.MoveNext();)
        {
            above -= again.MeasureExtent() > 0 ? 1 : 0;
        }

        List<SampleRow> tail = again.Take(int.MaxValue, context.Missing);
        List<SampleRow> rows = tail.FindAll(row => !row.IsComment(Width));
        int footer = FooterFinder.Count(rows, sample, context);
        if (rows.Count > 0)
        {
            EndLine = rows[^(footer + 1)].Line + 1;
        }

        Chunks[^1] = last with { Capacity = Math.Min(last.Capacity, filled - footer - (tail.Count - rows.Count)) };
    }

    /// <summary>Cuts off the ordinary rows at the start, but for those that may be a footer, and returns their number.</summary>
    private int PassPlainRows(ref Memory<byte> bytes)
    {
        var rows = new PlainRows(bytes.Span, (byte)Separator);
        int[] bounds = new int[Width + 1], starts = new int[FooterFinder.MostRows + 1];
        int count = 0;
        for (; rows.TryTake(bounds); count++)
        {
            starts[count % starts.Length] = bounds[0] + 1;
        }

        int passed = Math.Max(0, count - starts.Length);
        bytes = bytes[starts[passed % starts.Length]..];
        return passed;
    }
}
