using Steadfit.Numerics;

namespace Steadfit.IO.Reading;

/// <summary>Where one column's cells go: through a parser into numbers or, without one, into codes of text.</summary>
internal sealed class ColumnSink(int index, CellParser? parser, int capacity)
{
    private volatile bool hasFailed;

    public int Index => index;

    public CellParser? Parser => parser;

    /// <summary>The parser's, or NUL.</summary>
    public char PlainMark { get; } = parser?.PlainMark ?? '\0';

    public double[] Values { get; private set; } = parser is null ? [] : HugePages.Allocate(capacity);

    public int[] Codes { get; } = parser is null ? new int[capacity] : [];

    /// <summary>Whether the parser refused a cell, so that the column has to be read again as text.</summary>
    public bool HasFailed
    {
        get => hasFailed;
        set => hasFailed = value;
    }

    /// <summary>Lets go of the array, so that it can be collected if the caller copies it.</summary>
    public double[] TakeValues()
    {
        (double[] taken, Values) = (Values, []);
        return taken;
    }
}
