using System.Globalization;
using nietras.SeparatedValues;

namespace Steadfit.IO;

/// <summary>Reads a file into a <see cref="Table"/>.</summary>
public static class TableFile
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="SteadfitException">The file cannot be opened or holds no table.</exception>
    public static Table Read(string path, TableFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            return Read(stream, options, cancellationToken);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SteadfitException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>Reads <paramref name="stream"/> to its end and leaves it open.</summary>
    /// <exception cref="SteadfitException">The stream holds no table.</exception>
    public static Table Read(Stream stream, TableFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        using SepReader reader = Sep.New(options?.Separator ?? ',').Reader(o => o with { Unescape = true })
            .From(new StreamReader(stream, leaveOpen: true));
        List<string[]> rows = [];
        foreach (SepReader.Row row in reader)
        {
            cancellationToken.ThrowIfCancellationRequested();
            rows.Add(row[..].ToStringsArray());
        }

        return new Table(reader.Header.ColNames.Select((name, j) =>
            ToColumn(name, [.. rows.Select(row => row[j] is "" or "NA" ? null : row[j])])));
    }

    private static Column ToColumn(string name, string?[] cells) =>
        cells.All(cell => cell is null || double.TryParse(cell, CultureInfo.InvariantCulture, out _))
            ? new NumberColumn(name, cells.Select(cell => double.Parse(cell ?? "NaN", CultureInfo.InvariantCulture)))
            : new TextColumn(name, cells);
}
