using System.Text;

namespace Steadfit.IO.Tests.Reading;

/// <summary>Short ways to read bytes and to state what the table should be.</summary>
internal static class Reads
{
    public static Table Read(string text, TableFileOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static Table Read(byte[] bytes, TableFileOptions? options = null) => TableFile.Read(new MemoryStream(bytes), options);

    public static string Refusal(string text, TableFileOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, TableFileOptions? options = null) =>
        Assert.Throws<SteadfitException>(() => Read(bytes, options)).Message;

    public static List<string> Notes(string text) => Notes(Encoding.UTF8.GetBytes(text));

    public static List<string> Notes(byte[] bytes)
    {
        var notes = new List<string>();
        Read(bytes, new TableFileOptions { OnNote = notes.Add });
        return notes;
    }

    /// <summary>Such as "x=1|2; name='a'|NA". Text is in quotes, so that 7 and '7' differ, and a defect shows as "!".</summary>
    public static string Show(this Table table) => string.Join("; ", table.Columns.Select(column =>
        $"{column.Name}{(column is TextColumn { Defect: not null } ? "!" : "")}=" + string.Join(
            '|',
            Enumerable.Range(0, column.Length)
                .Select(row => column.GetText(row) is not { } text ? "NA" : column is TextColumn ? $"'{text}'" : text))));

    public static string DefectOf(this Table table, string column) =>
        Assert.IsType<string>(Assert.IsType<TextColumn>(table[column]).Defect);

    public static double[] NumbersOf(this Table table, string column) => [.. Assert.IsType<NumberColumn>(table[column]).Values];

    /// <summary>A file with the cells as column x, beside a column of whole numbers.</summary>
    public static string WithColumn(IEnumerable<string> cells, char separator = ',') =>
        $"x{separator}y\n" + string.Concat(cells.Select((cell, i) => $"\"{cell}\"{separator}{i}\n"));
}
