using System.Globalization;
using System.Numerics;
using Parquet;
using Parquet.Schema;

namespace Steadfit.IO.Reading;

/// <summary>Converts Parquet's columns one row group at a time. Strings stay text, since the file says that they are.</summary>
internal sealed class ParquetColumns(ParquetReader reader, int rowCount, ReadContext context)
{
    private readonly ColumnTyper typer = new(new FileHints(Separator: null, Mark: null), context);

    public static bool CanRead(DataField field) =>
        !field.IsArray
        && (IsString(field) || field.ClrType == typeof(Guid) || Type.GetTypeCode(field.ClrType) != TypeCode.Object);

    public Task<Column> ReadAsync(DataField field, string name, bool asText) => Type.GetTypeCode(field.ClrType) switch
    {
        // Arrow's type for a column of nothing but nulls, which Parquet.Net would read as zeros.
        _ when field.SchemaElement?.LogicalType?.UNKNOWN is not null =>
            Task.FromResult<Column>(new NumberColumn(name, Enumerable.Repeat(double.NaN, rowCount))),
        TypeCode.Double => ReadNumbersAsync<double>(field, name, asText),
        TypeCode.Single => ReadNumbersAsync<float>(field, name, asText),
        TypeCode.Int64 => ReadNumbersAsync<long>(field, name, asText),
        TypeCode.Int32 => ReadNumbersAsync<int>(field, name, asText),
        TypeCode.Int16 => ReadNumbersAsync<short>(field, name, asText),
        TypeCode.SByte => ReadNumbersAsync<sbyte>(field, name, asText),
        TypeCode.UInt64 => ReadNumbersAsync<ulong>(field, name, asText),
        TypeCode.UInt32 => ReadNumbersAsync<uint>(field, name, asText),
        TypeCode.UInt16 => ReadNumbersAsync<ushort>(field, name, asText),
        TypeCode.Byte => ReadNumbersAsync<byte>(field, name, asText),
        TypeCode.Decimal => ReadNumbersAsync<decimal>(field, name, asText),
        TypeCode.DateTime => ReadDatesAsync(field, name, asText),
        TypeCode.Boolean => ReadLabelsAsync<bool>(field, name, ColumnTyper.FormatTruth),
        _ when IsString(field) => ReadStringsAsync(field, name, asText),
        _ => ReadLabelsAsync<Guid>(field, name, id => id.ToString()),
    };

    private static bool IsString(DataField field) =>
        field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    // A decimal goes through its digits, because the cast is not correctly rounded.
    private static double ToDouble<T>(T value)
        where T : INumber<T> =>
        value is decimal exact
            ? double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : double.CreateChecked(value);

    private async Task<Column> ReadNumbersAsync<T>(DataField field, string name, bool asText)
        where T : struct, INumber<T>
    {
        if (asText)
        {
            return await ReadLabelsAsync<T>(field, name, value => value.ToString(null, CultureInfo.InvariantCulture));
        }

        double[] values = await ReadValuesAsync<T, double>(field, ToDouble, double.NaN);
        context.Missing.ReplaceCodes(values);
        return new NumberColumn(name, values, isDate: false);
    }

    private async Task<Column> ReadDatesAsync(DataField field, string name, bool asText)
    {
        double[] days = await ReadValuesAsync<DateTime, double>(field, NumberColumn.ToDays, double.NaN);
        var dates = new NumberColumn(name, days, isDate: true);
        return asText ? new TextColumn(name, Enumerable.Range(0, rowCount).Select(dates.GetText)) : dates;
    }

    private async Task<Column> ReadLabelsAsync<T>(DataField field, string name, Func<T, string> format)
        where T : struct
    {
        var pool = new TextPool();
        int[] codes = await ReadValuesAsync<T, int>(field, value => pool.Add(format(value)), pool.Add(""));
        return typer.ToText(name, new TextCells(codes, pool.ToArray()));
    }

    private async Task<Column> ReadStringsAsync(DataField field, string name, bool asText)
    {
        var pool = new TextPool();
        int[] codes = await ReadGroupsAsync<string?, int>(
            (group, cells) => group.ReadAsync(field, cells, null, context.Cancellation),
            text => text?.Length > ReadLimits.CellLength
                ? throw ReadLimits.CellTooLong($"Column {Phrase.Quote(name)}")
                : pool.Add(CellText.Clean(text ?? "")));
        var all = new TextCells(codes, pool.ToArray());
        return asText ? typer.KeepAsText(name, all) : typer.ToText(name, all);
    }

    private Task<TOut[]> ReadValuesAsync<T, TOut>(DataField field, Func<T, TOut> convert, TOut missing)
        where T : struct =>
        field.IsNullable
            ? ReadGroupsAsync<T?, TOut>(
                (group, cells) => group.ReadAsync(field, cells, null, context.Cancellation),
                cell => cell is { } value ? convert(value) : missing)
            : ReadGroupsAsync((group, cells) => group.ReadAsync(field, cells, null, context.Cancellation), convert);

    private async Task<TOut[]> ReadGroupsAsync<TCell, TOut>(
        Func<ParquetRowGroupReader, Memory<TCell>, ValueTask> read, Func<TCell, TOut> convert)
    {
        var column = new TOut[rowCount];
        var cells = new TCell[reader.RowGroups.Max(group => group.RowCount)];
        int row = 0;
        for (int g = 0; g < reader.RowGroupCount; g++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(g);
            int count = (int)group.RowCount;
            Array.Clear(cells);
            if (count > 0)
            {
                await read(group, cells.AsMemory(0, count));
            }

            for (int i = 0; i < count; i++)
            {
                column[row++] = convert(cells[i]);
            }
        }

        return column;
    }
}
