namespace Steadfit.IO.Reading;

/// <summary>Reads dates in the given order or, without one, only those that are the same in any.</summary>
internal sealed class DateParser(DateOrder? order, MissingValues missing) : CellParser(missing)
{
    public override bool IsUnsureOf(ReadOnlySpan<char> cell) =>
        order is null && DateSyntax.TryParse(cell, out DateSyntax date) && date.DependsOnOrder;

    public override NumberColumn Finish(string name, double[] values, ReadContext context) => new(name, values, isDate: true);

    protected override bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        value = DateSyntax.TryParse(cell, out DateSyntax date) ? date.ToDays(order ?? DateOrder.DayMonthYear) : double.NaN;
        return !double.IsNaN(value);
    }
}
