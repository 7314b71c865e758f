using Parquet;
using Parquet.Schema;

namespace Steadfit.IO.Reading;

/// <summary>Reads the flat columns of a Parquet file, with the types that it declares.</summary>
internal static class ParquetTableReader
{
    public static Table Read(Stream stream, ReadContext context)
    {
        var notes = new List<string>();
        var quiet = new ReadContext(context.Options with { OnNote = notes.Add }, context.Cancellation);
        Table table;
        try
        {
            ParquetFooter.Check(stream);

            // On the pool, so that waiting cannot block a user interface's context.
            table = Task.Run(() => ReadAsync(stream, quiet)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (FileFormats.IsDamage(error))
        {
            throw new SteadfitException(
                "The Parquet file is damaged, cut short or uses a feature that cannot be read. Save it again, or as CSV.", error);
        }

        notes.ForEach(context.Note);
        return table;
    }

    private static async Task<Table> ReadAsync(Stream stream, ReadContext context)
    {
        await using ParquetReader reader =
            await ParquetReader.CreateAsync(stream, null, leaveStreamOpen: true, context.Cancellation);

        // pandas puts its index last here, though first in other formats.
        DataField[] fields =
        [
            .. reader.Schema.Fields.OfType<DataField>().Where(ParquetColumns.CanRead)
                .OrderBy(field => field.Name != ColumnNames.PandasIndex),
        ];
        string[] others = [.. reader.Schema.Fields.Select(field => field.Name).Except(fields.Select(field => field.Name))];
        if (others.Length > 0)
        {
            context.Note($"Left out {Phrase.List(others)}: a column of lists, records or bytes cannot be part of a model.");
        }

        long rows = reader.RowGroups.Sum(group => group.RowCount);
        if (fields.Length == 0 || rows == 0)
        {
            throw new SteadfitException("The Parquet file has no rows of numbers, dates or text. Check the query that made it.");
        }

        ReadLimits.CheckShape(rows, fields.Length);
        if (reader.RowGroups.Sum(group => (double)group.RowGroup.TotalByteSize) > ReadLimits.UnpackedBytes(stream.Length))
        {
            throw ReadLimits.UnpacksTooFar(stream.Length);
        }

        var names = new ColumnNames([.. fields.Select(field => CellText.Clean(field.Name))], context);
        var source = new ParquetColumns(reader, checked((int)rows), context);
        var columns = new List<Column>();
        for (int j = 0; j < fields.Length; j++)
        {
            columns.Add(await source.ReadAsync(fields[j], names[j], names.IsKeptAsText(j)));
            context.Report((j + 1.0) / (fields.Length + 1));
        }

        return names.Assemble([.. columns], hasHeader: true);
    }
}
