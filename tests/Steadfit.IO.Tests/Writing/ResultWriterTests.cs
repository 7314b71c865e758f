using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Steadfit.IO.Writing;
using Steadfit.Numerics;

namespace Steadfit.IO.Tests.Writing;

public sealed class ResultWriterTests
{
    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("\t@SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("+x", "'+x")]
    [InlineData("-2.5", "-2.5")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a;=b", "\"a;=b\"")]
    [InlineData("two\nlines\u001b", "two lines\uFFFD")]
    public void Csv_text_stays_text(string text, string cell) => Assert.Equal(cell + "\n", Csv(csv => csv.Text(text)));

    [Fact]
    public void Csv_numbers_are_exact_or_empty() => Assert.Equal(
        "1,0.30000000000000004,0,,,,true\n",
        Csv(csv => csv.Row(0).Number(0.1 + 0.2).Number(-0.0).Number(double.NaN).Number(double.NegativeInfinity).Number(null)
            .Boolean(true)));

    [Fact]
    public void Json_has_null_for_what_is_undefined_and_rows_from_1() => Assert.Equal(
        """{"a":null,"b":[null,1.5],"rows":[1,3],"formula":"é ~ a + b"}""" + "\n",
        Json(json => json.Number("a", double.NaN).Numbers("b", [double.PositiveInfinity, 1.5]).Rows("rows", [0, 2])
            .Text("formula", "é ~ a + b")));

    [Fact]
    public void Json_escapes_what_a_terminal_would_obey_and_loses_nothing()
    {
        const string Label = "a\u202e\u009b\u001b\"\\\n";
        string text = Json(json => json.Text("label", Label));
        Assert.True(Ascii.IsValid(text));
        Assert.Equal(Label, JsonElement.Parse(text).GetProperty("label").GetString());
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(513, 3)]
    [InlineData(20_000, 1)]
    [InlineData(20_000, 3)]
    public void Rows_keep_their_order_on_any_number_of_threads(int count, int threads)
    {
        var workers = new Workers(threads, CancellationToken.None);
        using var stream = new MemoryStream();
        JsonLine.Write(stream, json => json.Objects("rows", count, (row, k) => row.Row("row", k)).Null("end"), workers);
        using (var csv = new CsvWriter(stream, workers))
        {
            csv.Header(["row", "name"]);
            csv.Lines(count, (line, k) => line.Row(k).Text("é"));
        }

        IEnumerable<int> rows = Enumerable.Range(1, count);
        Assert.Equal(
            $"{{\"rows\":[{string.Join(',', rows.Select(row => $"{{\"row\":{row}}}"))}],\"end\":null}}\n" +
            $"row,name\n{string.Concat(rows.Select(row => $"{row},é\n"))}",
            Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Theory]
    [InlineData("a \"b\" \\ <c> & + ' / é \u00a0 \U0001F600 \ufeff")]
    [InlineData("")]
    public void Json_text_is_escaped_as_the_runtimes_writer_does(string text)
    {
        using var expected = new MemoryStream();
        using (var writer = new Utf8JsonWriter(expected, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            writer.WriteStringValue(text);
        }

        Assert.Equal($"{{\"a\":{Encoding.UTF8.GetString(expected.ToArray())}}}\n", Json(json => json.Text("a", text)));
    }

    private static string Csv(Func<CsvWriter, CsvWriter> write)
    {
        using var stream = new MemoryStream();
        using (var csv = new CsvWriter(stream))
        {
            write(csv).EndRow();
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static string Json(Action<JsonLine> write)
    {
        using var stream = new MemoryStream();
        JsonLine.Write(stream, write);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
