using System.Text.Unicode;
using nietras.SeparatedValues;

namespace Steadfit.IO.Reading;

/// <summary>One thread's state for parsing chunks into the columns.</summary>
internal sealed class ChunkParser(TextBody body, ColumnSink[] sinks, PooledBytes buffer)
{
    private readonly TextPool?[] pools = new TextPool?[sinks.Length];
    private readonly int[] bounds = new int[body.Width + 1];
    private char[] decoded = [];

    public TextPool PoolOf(int sink) => pools[sink] ??= new TextPool();

    /// <summary>Writes the chunk's rows from <paramref name="firstRow"/> on.</summary>
    public ChunkResult Parse(Chunk chunk, int firstRow)
    {
        var result = new ChunkResult(this);
        Memory<byte> bytes = body.Read(chunk, buffer);
        if (!Separators.IsSpacing(body.Separator) && Utf8.IsValid(bytes.Span))
        {
            bytes = bytes[ParsePlain(bytes.Span, chunk, firstRow, result)..];
        }

        if (bytes.IsEmpty)
        {
            return result;
        }

        using var records = new Records(bytes, body.Separator, chunk.FirstLine + result.Rows);
        while (records.MoveNext() && records.Line < body.EndLine)
        {
            if (IsData(records, result))
            {
                if (result.Rows == chunk.Capacity)
                {
                    throw new SteadfitException("The file changed while it was being read. Try again when it is complete.");
                }

                Store(records.Current, firstRow + result.Rows++, records.Line);
            }
        }

        result.MetLegacyBytes = records.MetLegacyBytes;
        return result;
    }

    /// <summary>Stores the ordinary rows that the chunk starts with, one to a line, and returns their length.</summary>
    private int ParsePlain(ReadOnlySpan<byte> text, Chunk chunk, int firstRow, ChunkResult result)
    {
        var rows = new PlainRows(text, (byte)body.Separator);
        int most = Math.Min(chunk.Capacity, body.EndLine - chunk.FirstLine), count = 0;
        for (; count < most && rows.TryTake(bounds); count++)
        {
            Store(text, firstRow + count, chunk.FirstLine + count);
        }

        result.Rows = count;
        return rows.Position;
    }

    private void Store(ReadOnlySpan<byte> text, int row, int line)
    {
        (ColumnSink[] columns, int[] ends) = (sinks, bounds);
        for (int k = 0; k < columns.Length; k++)
        {
            ColumnSink sink = columns[k];
            int start = ends[sink.Index] + 1, end = ends[sink.Index + 1];
            if (sink.PlainMark != '\0' && Utf8Decimals.TryParse(text, start, end, (byte)sink.PlainMark, out double value))
            {
                sink.Values[row] = value;
            }
            else
            {
                Decode(k, text[start..end], row, line);
            }
        }
    }

    private void Decode(int k, ReadOnlySpan<byte> cell, int row, int line)
    {
        if (decoded.Length < cell.Length)
        {
            decoded = new char[2 * cell.Length];
        }

        Utf8.ToUtf16(cell, decoded, out _, out int length);
        Store(k, decoded.AsSpan(0, length), row, line);
    }

    private void Store(SepReader.Row cells, int row, int line)
    {
        for (int k = 0; k < sinks.Length; k++)
        {
            Store(k, cells[sinks[k].Index].Span, row, line);
        }
    }

    private void Store(int k, ReadOnlySpan<char> cell, int row, int line)
    {
        ColumnSink sink = sinks[k];
        cell = Quotes.Strip(cell);
        if (sink.PlainMark != '\0' && NumberSyntax.TryParsePlain(cell, sink.PlainMark, out double value))
        {
            sink.Values[row] = value;
        }
        else if (sink.Parser is null)
        {
            sink.Codes[row] = cell.Length <= ReadLimits.CellLength
                ? PoolOf(k).Add(cell)
                : throw ReadLimits.CellTooLong($"Line {line}");
        }
        else if (!sink.HasFailed && !sink.Parser.TryRead(cell, out sink.Values[row]))
        {
            sink.HasFailed = true;
        }
    }

    /// <summary>False for a blank row or a comment.</summary>
    /// <exception cref="SteadfitException">The row is ragged.</exception>
    private bool IsData(Records records, ChunkResult result)
    {
        SepReader.Row row = records.Current;
        char first = row.Span.IsEmpty ? ' ' : row.Span[0];
        if (row.ColCount == body.Width && (char.IsAsciiLetterOrDigit(first) || (first == '-' && body.Separator != '-')))
        {
            return true;
        }

        int extent = records.MeasureExtent();
        if (extent == 0)
        {
            result.EmptyRows += row.ColCount > 1 ? 1 : 0;
            return false;
        }

        bool fits = extent <= body.Width && body.Width <= row.ColCount;
        if (first == '#' && Comments.IsComment(CellText.Trim(row[0].Span), fits))
        {
            result.Comments++;
            return false;
        }

        return fits ? true : throw Ragged(records.Line, extent > body.Width ? extent : row.ColCount);
    }

    private SteadfitException Ragged(int line, int cells)
    {
        string remedy = cells > body.Width
            ? "Remove the extra cells, or put quotes around a cell that holds the separator."
            : "Add the missing cells, with NA where there is no value.";
        return new SteadfitException(
            $"Line {line} has {Phrase.Count(cells, "cell")} but the table has {Phrase.Count(body.Width, "column")}. {remedy} " +
            $"If cells are not separated by {Separators.Describe(body.Separator)}, use --separator; " +
            "if the table starts below this line or ends above it, use --skip or --last-line.");
    }
}
