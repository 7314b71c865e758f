using nietras.SeparatedValues;

namespace Steadfit.IO.Reading;

/// <summary>Hands a stretch of bytes to Sep, and keeps count of the lines.</summary>
internal sealed class Records : IDisposable
{
    private readonly Utf8OrLegacyReader text;
    private readonly SepReader reader;
    private readonly int firstLine;
    private int nextLine;

    /// <summary>Starts at the beginning of a row, and writes to <paramref name="bytes"/>.</summary>
    public Records(Memory<byte> bytes, char separator, int firstLine)
    {
        this.firstLine = nextLine = firstLine;
        text = new Utf8OrLegacyReader(bytes[..Prepare(bytes.Span, separator)]);
        var options = new SepReaderOptions(new Sep(Separators.IsSpacing(separator) ? '\t' : separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
        };
        reader = options.From(text);
    }

    /// <summary>The line on which the current row starts.</summary>
    public int Line { get; private set; }

    public SepReader.Row Current => reader.Current;

    public bool MetLegacyBytes => text.MetLegacyBytes;

    public bool MoveNext()
    {
        if (!reader.MoveNext())
        {
            return false;
        }

        Line = nextLine;
        nextLine = firstLine + reader.Current.LineNumberToExcl - 1;
        return true;
    }

    /// <summary>The number of cells in the current row, without the empty ones at its end.</summary>
    public int MeasureExtent()
    {
        SepReader.Row row = Current;
        int extent = row.ColCount;
        while (extent > 0 && CellText.Trim(Quotes.Strip(row[extent - 1].Span)).IsEmpty)
        {
            extent--;
        }

        return extent;
    }

    /// <summary>The next rows that are not blank, up to <paramref name="count"/> besides those that may be comments.</summary>
    public List<SampleRow> Take(int count, MissingValues missing)
    {
        var rows = new List<SampleRow>();
        while (count > 0 && MoveNext())
        {
            SepReader.Row row = Current;
            bool startsWithHash = row.Span is ['#', ..];
            if (MeasureExtent() > 0)
            {
                var cells = new string[row.ColCount];
                for (int j = 0; j < cells.Length; j++)
                {
                    cells[j] = Quotes.Unescape(Quotes.Strip(row[j].Span).ToString());
                }

                rows.Add(new SampleRow(Line, cells, missing) { LastLine = nextLine - 1, StartsWithHash = startsWithHash });
                count -= startsWithHash ? 0 : 1;
            }
        }

        return rows;
    }

    public void Dispose()
    {
        reader.Dispose();
        text.Dispose();
    }

    /// <summary>Masks stray quotes, and turns white space between cells into single tabs. Returns the new length.</summary>
    private static int Prepare(Span<byte> bytes, char separator)
    {
        int length = 0;
        for (int from = 0, end; from < bytes.Length; from = end)
        {
            int open = Quotes.FindNext(bytes, from, separator, out end);
            end = end < 0 ? bytes.Length : end;
            length = Separators.IsSpacing(separator) ? Squeeze(bytes, from, open, end, length, separator) : end;
        }

        return length;
    }

    /// <summary>
    /// Moves the bytes from..end down to <paramref name="length"/>; those from <paramref name="open"/> on are quoted.
    /// </summary>
    private static int Squeeze(Span<byte> bytes, int from, int open, int end, int length, char separator)
    {
        int gap = 0;
        for (int i = from; i < end; i++)
        {
            byte value = bytes[i];
            if (i < open && value is (byte)' ' or (byte)'\t')
            {
                gap += value == ' ' ? 1 : 2;
                continue;
            }

            // A gap between CR and LF must stay, or two line ends would become one.
            bool isBetweenCells = length > 0 && !IsLineEnd(bytes[length - 1]) && !IsLineEnd(value);
            if (gap > 0 && (isBetweenCells || (length > 0 && bytes[length - 1] == '\r' && value == '\n')))
            {
                bytes[length++] = (byte)(gap == 1 && separator == Separators.WideSpace ? ' ' : '\t');
            }

            gap = 0;
            bytes[length++] = value;
        }

        return length;
    }

    private static bool IsLineEnd(byte value) => value is (byte)'\n' or (byte)'\r';
}
