using System.Text;
using static Steadfit.IO.Tests.Reading.Reads;

namespace Steadfit.IO.Tests.Reading;

/// <summary>Files of many chunks, read by several threads, with what matters far beyond the sample.</summary>
public class LargeFileTests
{
    private const int Rows = 60_000;
    private const int Late = 54_321;
    private const string Filler = "0.12345678901234567890123456";

    private static readonly TableFileOptions Threaded = new() { MaxThreads = 4 };

    [Fact]
    public void A_late_typo_is_a_defect_and_no_cell_loses_its_spelling()
    {
        Table table = Read(File(i => i == Late ? "oops" : $"0{i}"), Threaded);

        Assert.Contains($"row {Late + 1} has 'oops'", table.DefectOf("x"));
        Assert.Equal("07", table["x"].GetText(7));
        Assert.Equal(Rows - 1, table.NumbersOf("i")[^1]);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    [InlineData("\n")]
    public void Lines_are_counted_wherever_a_block_ends(string end)
    {
        // A row's length is odd, so the blocks end at each place in a row in turn.
        string row = (end.Length == 2 ? "1,2.5" : "1,2.25") + end;
        string text = $"x,y{end}{string.Concat(Enumerable.Repeat(row, 400_000))}1,2,3{end}{row}{row}";

        Assert.StartsWith("Line 400002 has 3 cells", Refusal(text, Threaded));
    }

    [Theory]
    [InlineData(',', "", "word", null, "word")]
    [InlineData(',', "1", "\"2.5\"", "1", "2.5")]
    [InlineData(',', "1", "2 p", "1", "2")]
    [InlineData(',', "***", "2", null, "2")]
    [InlineData(',', "1", "$2", "1", "2")]
    [InlineData(',', "a", "6\" pipe", "a", "6\" pipe")]
    [InlineData(',', "a", "\"b\n,c\"", "a", "b\n,c")]
    [InlineData(',', "01/02/2024", "13/02/2024", "2024-02-01", "2024-02-13")]
    [InlineData(',', "01/01/2024", "01/13/2024", "2024-01-01", "2024-01-13")]
    [InlineData(';', "1", "2,5", "1", "2.5")]
    public void A_late_surprise_is_read_rightly(char separator, string usual, string late, string? first, string expected)
    {
        Column column = Read(File(i => i == Late ? late : usual, separator), Threaded)["x"];

        Assert.Equal((Rows, first, expected), (column.Length, column.GetText(0), column.GetText(Late)));
        Assert.Null((column as TextColumn)?.Defect);
    }

    [Theory]
    [InlineData("01/01/2024", "01/02/2024", "--date-order")]
    [InlineData("6/15/51", "6/15/47", "--first-year")]
    [InlineData("1", "1,234", "--decimal")]
    public void A_late_ambiguity_is_not_guessed(string usual, string late, string option) =>
        Assert.Contains(option, Read(File(i => i == Late ? late : usual, '\t'), Threaded).DefectOf("x"));

    [Fact]
    public void A_late_legacy_byte_is_decoded_and_noted()
    {
        byte[] bytes = Encoding.Latin1.GetBytes(File(i => i == Late ? "Köln" : "Bonn"));

        Assert.Equal("Köln", Read(bytes, Threaded)["x"].GetText(Late));
        Assert.Contains("--encoding", Assert.Single(Notes(bytes)));
    }

    [Fact]
    public void The_first_of_several_ragged_rows_is_reported()
    {
        string text = File(i => i >= Late ? "1,2" : i % 100 == 0 ? "\"a\r\nb\"" : "c");

        Assert.StartsWith($"Line {Late + 2 + (Late / 100) + 1} has 4 cells", Refusal(text, Threaded));
    }

    [Fact]
    public void Gaps_quoted_line_ends_and_a_footer_give_the_same_table_on_any_number_of_threads()
    {
        static string Label(int i) => $"g{i * 7919L % 5003}\n\"";
        string text = File(i => $"{(i % 997 == 1 ? "\r\n# gap\r\n,,\r\n" : "")}\"{Label(i)}\"\"") + "Total,1,2\r\n\r\n";

        foreach (int threads in (int[])[1, 2, 5])
        {
            Table table = Read(text, new() { MaxThreads = threads });
            var labels = (TextColumn)table["x"];
            Assert.True(table.NumbersOf("i").SequenceEqual(Enumerable.Range(0, Rows).Select(i => (double)i)));
            Assert.True(Enumerable.Range(0, Rows).All(i => labels.GetText(i) == Label(i)));
            Assert.Equal(Enumerable.Range(0, 5003).Select(Label), labels.Distinct);
        }
    }

    [Fact]
    public void Progress_rises_to_one_and_the_read_can_be_cancelled()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(File(_ => "1"));
        var seen = new List<double>();
        Read(bytes, Threaded with { Progress = new Immediate(seen.Add) });
        Assert.True(seen.Count > 4 && seen[^1] == 1 && seen.SequenceEqual(seen.Order()));

        using var cancellation = new CancellationTokenSource();
        TableFileOptions cancelling = Threaded with { Progress = new Immediate(_ => cancellation.Cancel()) };
        Assert.Throws<OperationCanceledException>(() => TableFile.Read(new MemoryStream(bytes), cancelling, cancellation.Token));
    }

    [Fact]
    public void Each_further_row_allocates_little_more_than_its_doubles()
    {
        static long Allocated(int rows)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(File(i => $"{i}.5", rows: rows) + "\r\n");
            long before = GC.GetAllocatedBytesForCurrentThread();
            Read(bytes, new() { MaxThreads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long small = Allocated(Rows);
        Assert.InRange(Allocated(5 * Rows) - small, 0, 1.25 * 4 * Rows * 3 * sizeof(double));
    }

    private static string File(Func<int, string> cell, char separator = ',', int rows = Rows)
    {
        string filler = separator == ';' ? Filler.Replace('.', ',') : separator == '\t' ? Filler[2..] : Filler;
        return $"x{separator}i{separator}z\r\n"
            + string.Concat(Enumerable.Range(0, rows).Select(i => $"{cell(i)}{separator}{i}{separator}{filler}\r\n"));
    }

    private sealed class Immediate(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
