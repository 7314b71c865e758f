using System.Text;
using Steadfit.IO.Reading;
using static Steadfit.IO.Tests.Reading.Reads;

namespace Steadfit.IO.Tests.Reading;

public class DialectTests
{
    [Theory]
    [InlineData("x;y\n1,5;2\n3;4,25\n")]
    [InlineData("x\ty\r1,5\t2\r3\t4,25")]
    [InlineData("x|y\r\n1.5|2\n3|4.25\r")]
    [InlineData("x, y\n1.5, \"2\"\n3, 4.25\n")]
    [InlineData("    x     y\n  1.5     2 \n    3  4.25\n")]
    [InlineData("x y\n1,5 2\n3 4,25\n")]
    [InlineData("x\t\ty\n1.5\t2\n3\t\t\t4.25\n")]
    [InlineData("sep=:\nx:y\n1.5:2\n3:4.25\n")]
    [InlineData("\uFEFF\"x\",\"y\"\r\r\n\"1,5\",\"2\"\r\r\n\"3\",\"4,25\"\r\r\n")]
    public void Separators_and_line_ends_are_detected(string text) => Assert.Equal("x=1.5|3; y=2|4.25", Read(text).Show());

    [Theory]
    [InlineData("x\n1,5\n2,5\n", "x=1.5|2.5")]
    [InlineData("city\nNew York\nSan Jose\n", "city='New York'|'San Jose'")]
    [InlineData("1,5;2,5\n3,5;4,5\n", "V1=1.5|3.5; V2=2.5|4.5")]
    [InlineData("a, kg;b, kg\n1,5;2,5\n", "a, kg=1.5; b, kg=2.5")]
    [InlineData("home town  air flow\nNew York   1\nRome       2\n", "home town='New York'|'Rome'; air flow=1|2")]
    [InlineData("x\ty\tz\n1\t\t2\n3\t4\t5\n", "x=1|3; y=NA|4; z=2|5")]
    [InlineData("a,y\n5\" pipe,1\nb,2\n6\" pipe,3\n", "a='5\" pipe'|'b'|'6\" pipe'; y=1|2|3")]
    [InlineData("a,y\n\"b,\"\"c\"\"\nd\",1\n", "a='b,\"c\"\nd'; y=1")]
    public void Lookalike_separators_and_quotes_stay_in_their_cells(string text, string expected) =>
        Assert.Equal(expected, Read(text).Show());

    [Fact]
    public void A_given_separator_is_used() => Assert.Equal("a,b=1; c=2", Read("a,b~c\n1~2\n", new() { Separator = '~' }).Show());

    [Theory]
    [InlineData("x,y\n1,2\n3\n4,5\n", "Line 3 has 1 cell but the table has 2")]
    [InlineData("x,y\n1,2,3\n3,4\n6,7\n", "Line 2 has 3 cells")]
    [InlineData("x,y,z\n1,2\n3,4,5\n6,7,8\n", "Line 2 has 2 cells")]
    [InlineData("x,y,z\n1,2,3\n3,4,5\n6,7", "Line 4 has 2 cells")]
    [InlineData("x,y,z\n1,2\n3,4\n", "Line 2 has 2 cells")]
    [InlineData("x,y\n1,5,2,5\n3,1,4,2\n", "Line 2 has 4 cells")]
    [InlineData("x,y\na,1\nb,2\nc", "Line 4 has 1 cell")]
    [InlineData("Title\r\n\r\nx,y\r\n\"a\r\nb\",1\r\n\r\nc,2,3\r\nd,4\r\n", "Line 7 has 3 cells")]
    [InlineData("x,y\n1,2\n\"a,3\n4,5\n", "Line 3 opens a quote")]
    public void A_broken_row_is_refused_with_its_line(string text, string message) => Assert.StartsWith(message, Refusal(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected(string name, bool hasMark)
    {
        Encoding encoding = TextEncodings.Find(name)!;
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Température;€\r\n1,5;Köln\r\n")];

        Assert.Equal("Température=1.5; €='Köln'", Read(bytes).Show());
        Assert.Equal(name == "windows-1252", Notes(bytes).Exists(note => note.Contains("--encoding", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("cp1251", "Вес")]
    [InlineData("shift_jis", "表ポ")]
    public void A_named_encoding_is_used(string name, string header) =>
        Assert.Equal(
            $"{header}=1; y=2", Read(TextEncodings.Find(name)!.GetBytes($"{header}|y\n1|2\n"), new() { Encoding = name }).Show());

    [Fact]
    public void Decoding_does_not_depend_on_the_size_of_the_buffer()
    {
        using var reader = new Utf8OrLegacyReader((byte[])[.. "é😀"u8, 0xE9, .. "😀"u8, 0xC3]);
        var text = new StringBuilder();
        for (int next; (next = reader.Read()) >= 0;)
        {
            text.Append((char)next);
        }

        Assert.Equal("é😀é😀Ã", text.ToString());
    }
}
