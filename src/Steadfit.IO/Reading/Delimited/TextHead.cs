namespace Steadfit.IO.Reading;

/// <summary>The top of a text file: its separator, and a sample of its rows split by it.</summary>
/// <param name="Offset">Of the first line that the sample may hold.</param>
/// <param name="FirstLine">The number of that line.</param>
/// <param name="Separator">Given, declared or detected.</param>
/// <param name="Sample">The first rows.</param>
internal sealed record TextHead(long Offset, int FirstLine, char Separator, RowSample Sample)
{
    private const int SampleBytes = 64 << 10;
    private const int FewestLines = 20;
    private const string Candidates = ",;\t| ";

    // Other separators' files have spaces too, so white space must win clearly.
    private const double WhiteSpacePenalty = 0.2;
    private const double HeaderBonus = 0.5;

    public bool MetLegacyBytes { get; private init; }

    public static TextHead Read(Stream stream, ReadContext context)
    {
        long offset = stream.ReadAt(0, 3) is [0xEF, 0xBB, 0xBF] ? 3 : 0;
        FileFormats.CheckIsText(stream.ReadAt(offset, context.Options.SkipLines > 0 ? 0 : 4096));
        char? declared = FindDeclared(stream.ReadAt(offset, 16));
        int skipped = Math.Max(context.Options.SkipLines ?? 0, declared is null ? 0 : 1);
        offset = Lines.Skip(stream, offset, skipped);
        byte[] bytes = ReadWholeLines(stream, offset, skipped + 1);
        TextHead Split(char separator)
        {
            using var records = new Records(bytes.AsSpan().ToArray(), separator, skipped + 1);
            var sample = new RowSample(records.Take(RowSample.MostRows, context.Missing));
            return new TextHead(offset, skipped + 1, separator, sample) { MetLegacyBytes = records.MetLegacyBytes };
        }

        return (context.Options.Separator ?? declared) is { } known ? Split(known) : Detect(bytes, Split);
    }

    private static TextHead Detect(byte[] bytes, Func<char, TextHead> split)
    {
        TextHead? best = null;
        double bestScore = 0;
        foreach (char separator in Candidates)
        {
            if (bytes.AsSpan().Contains((byte)separator) || (separator == Records.WhiteSpace && bytes.AsSpan().Contains((byte)'\t')))
            {
                TextHead head = split(separator);
                double score = head.Score();
                (best, bestScore) = score > bestScore ? (head, score) : (best, bestScore);
            }
        }

        // A name above cells such as 1,5 or 12 Jan 2024 is one column, though each row could be split.
        if (best is not null && (best.HasNames() || best.Sample.Rows[0].Cells.Length == best.Sample.Width))
        {
            return best;
        }

        TextHead single = split(Records.NoSeparator);
        List<SampleRow> rows = single.Sample.Rows;
        return best is null || rows[1..].TrueForAll(row => row.KindAt(0) != CellKind.Word) ? single : best;
    }

    /// <summary>High when rows have the same number of cells, many cells are numbers, and a row of names fits them.</summary>
    private double Score()
    {
        if (Sample.Width == 1 || (Separator == Records.WhiteSpace && Sample.ValueColumns == 0))
        {
            return 0;
        }

        double values = 0;
        double filled = 1;
        foreach (SampleRow row in Sample.Body)
        {
            values += row.Values;
            filled += row.Filled;
        }

        return ((double)Sample.Body.Count / Sample.Rows.Count) + (values / filled) + (HasNames() ? HeaderBonus : 0)
            - (Separator == Records.WhiteSpace ? WhiteSpacePenalty : 0);
    }

    private bool HasNames() => Sample.ValueColumns > 0 && Sample.Body is [{ Values: 0 }, ..];

    /// <summary>Excel's "sep=;" line.</summary>
    private static char? FindDeclared(ReadOnlySpan<byte> head) =>
        head.TrimStart((byte)'"') is [(byte)'s' or (byte)'S', (byte)'e' or (byte)'E', (byte)'p' or (byte)'P', (byte)'=', var mark, ..]
        && (Candidates + ":^~").Contains((char)mark, StringComparison.Ordinal)
            ? (char)mark
            : null;

    private static byte[] ReadWholeLines(Stream stream, long offset, int firstLine)
    {
        for (int size = SampleBytes; ; size *= 2)
        {
            Span<byte> bytes = stream.ReadAt(offset, size);
            if (bytes.Length < size)
            {
                return bytes.ToArray();
            }

            if (size >= ReadLimits.RowBytes || Lines.CountEnds(bytes.TrimStart("\r\n"u8)) >= FewestLines)
            {
                int length = Lines.WholeLength(bytes);
                return length > 0 ? bytes[..length].ToArray() : throw Chunks.RowTooLong(firstLine);
            }
        }
    }
}
