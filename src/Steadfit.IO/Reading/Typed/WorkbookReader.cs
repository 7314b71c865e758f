using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Steadfit.IO.Reading;

/// <summary>Picks a sheet of an xlsx or xls workbook and takes out its cells.</summary>
internal static class WorkbookReader
{
    public static Table Read(Stream stream, ReadContext context)
    {
        // ExcelDataReader looks Windows' code pages up by number, even for xlsx.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Sheet sheet;
        var names = new List<string>();
        try
        {
            stream.Position = 0;
            var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, configuration);
            do
            {
                names.Add(reader.Name ?? "");
            }
            while (reader.NextResult());

            reader.Reset();
            sheet = context.Options.Sheet is { } wanted
                ? ReadNamed(reader, names, wanted, context)
                : ReadFirstTable(reader, context);
        }
        catch (InvalidPasswordException error)
        {
            throw new SteadfitException("The workbook has a password. Save a copy without one.", error);
        }
        catch (Exception error) when (FileFormats.IsDamage(error))
        {
            throw FileFormats.Damaged("Excel", error);
        }

        if (names.Count > 1 && context.Options.Sheet is null)
        {
            context.Note($"Read sheet {Phrase.Quote(sheet.Name)} of {Phrase.List(names)}. To read another, use --sheet.");
        }

        return sheet.ToTable(context);
    }

    private static Sheet ReadNamed(IExcelDataReader reader, List<string> names, string wanted, ReadContext context)
    {
        int index = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int position))
        {
            index = position - 1;
        }

        if (index < 0 || index >= names.Count)
        {
            throw new SteadfitException(
                $"The workbook has no sheet {Phrase.Quote(wanted)}. Give --sheet one of {Phrase.List(names)}.");
        }

        for (; index > 0; index--)
        {
            reader.NextResult();
        }

        return ReadSheet(reader, context);
    }

    /// <summary>Passes over hidden sheets and cover sheets, unless there is nothing else.</summary>
    private static Sheet ReadFirstTable(IExcelDataReader reader, ReadContext context)
    {
        Sheet? fallback = null;
        do
        {
            Sheet sheet = ReadSheet(reader, context);
            if (reader.VisibleState is not ("hidden" or "veryhidden") && sheet.HoldsNumbers)
            {
                return sheet;
            }

            fallback = fallback is null || sheet.RowCount > fallback.RowCount ? sheet : fallback;
        }
        while (reader.NextResult());

        return fallback;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, ReadContext context)
    {
        var sheet = new Sheet(reader.Name ?? "");
        ReadLimits.CheckShape(rows: 0, reader.FieldCount);
        var cells = new SheetCell[reader.FieldCount];

        // Empty cells cost time too, and a single far cell makes billions of them.
        if ((long)reader.RowCount * Math.Max(cells.Length, 1) > ReadLimits.SheetArea)
        {
            throw sheet.TooLarge(ReadLimits.SheetArea, "cells, empty ones included");
        }

        for (int line = 1; reader.Read(); line++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (line > (context.Options.SkipLines ?? 0))
            {
                for (int j = 0; j < cells.Length; j++)
                {
                    object? value = reader.GetValue(j);
                    cells[j] = value is string { Length: > ReadLimits.CellLength }
                        ? throw ReadLimits.CellTooLong($"Row {line} of the sheet")
                        : SheetCell.From(value);
                }

                sheet.Add(line, cells);
            }
        }

        return sheet;
    }
}
