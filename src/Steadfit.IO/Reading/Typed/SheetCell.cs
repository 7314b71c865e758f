using System.Globalization;

namespace Steadfit.IO.Reading;

/// <summary>
/// A workbook's cell: a number, a date as days since 1970-01-01, or cleaned text. The default is an empty cell.
/// </summary>
internal readonly struct SheetCell
{
    // Tags in place of the text keep a cell at 16 bytes.
    private static readonly object NumberTag = new();
    private static readonly object DateTag = new();

    private readonly object? content;

    private SheetCell(object? content, double value) => (this.content, Value) = (content, value);

    public double Value { get; }

    public bool IsEmpty => content is null;

    public bool IsNumber => content == NumberTag;

    public bool IsDate => content == DateTag;

    /// <summary>From what ExcelDataReader gives, which is null for an error such as #DIV/0!.</summary>
    public static SheetCell From(object? value) => value switch
    {
        null => default,
        double number => new(NumberTag, number),
        int number => new(NumberTag, number),
        TimeSpan duration => new(NumberTag, duration.TotalDays),

        // A time of day comes as a date before Excel's first.
        DateTime { Year: < 1900 } time => new(NumberTag, time.TimeOfDay.TotalDays),
        DateTime date => new(DateTag, NumberColumn.ToDays(date)),
        bool truth => new(ColumnTyper.FormatTruth(truth), 0),
        _ => CellText.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "") is [_, ..] text ? new(text, 0) : default,
    };

    public override string ToString() =>
        IsDate ? new NumberColumn(nameof(Value), [Value], isDate: true).GetText(0)!
        : IsNumber ? Value.ToString(CultureInfo.InvariantCulture)
        : (string?)content ?? "";
}
