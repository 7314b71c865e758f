using Steadfit.Text;

namespace Steadfit.Tests.Text;

public sealed class TextTests
{
    [Theory]
    [InlineData(0, "0")]
    [InlineData(-41.52462, "-41.52")]
    [InlineData(9.99996, "10.00")]
    [InlineData(0.00012346, "0.0001235")]
    [InlineData(0.000012346, "1.235e-05")]
    [InlineData(1234567.8, "1234568")]
    [InlineData(-1e300, "-1.000e+300")]
    [InlineData(double.NaN, "-")]
    public void Numbers_have_four_significant_digits(double value, string text) =>
        Assert.Equal(text, NumberText.Significant(value));

    [Theory]
    [InlineData("short", 8, "short")]
    [InlineData("abcdefghijklmnop", 9, "abc...nop")]
    [InlineData("東京都千代田区丸の内", 11, "東京...の内")]
    public void Long_text_keeps_both_ends(string text, int width, string shown) =>
        Assert.Equal(shown, SafeText.Shorten(text, width));

    [Fact]
    public void A_table_aligns_decimal_points_and_wide_characters() => Assert.Equal(
        "Name   Value\n東京  -41.5\ne\u0301       0.25\n",
        new TextPage().Table(new TextTable().Text("Name", ["東京", "e\u0301"]).Numbers("Value", ["-41.5", "0.25"])).ToString());

    [Fact]
    public void A_wide_table_continues_below_with_its_first_column() => Assert.Equal(
        ["k  aaaa  bbbb", "x     1     2", "", "k  cccc", "x     3"],
        new TextTable().Text("k", ["x"]).Right("aaaa", ["1"]).Right("bbbb", ["2"]).Right("cccc", ["3"]).Lay(14));

    [Fact]
    public void A_paragraph_wraps_under_its_lead() => Assert.Equal(
        "Note: one two three four five\n      six seven\n\nend\n",
        new TextPage(30).Gap().Paragraph("one two three four five six\nseven", "Note: ").Gap().Gap().Line("end").ToString());

    [Fact]
    public void Rows_are_named_from_1_up_to_a_limit()
    {
        Assert.Equal("row 2 (b)", Prose.Rows([1], new TextColumn("name", ["a", "b"])));
        Assert.Equal("rows 1, 3 and 3 more", Prose.Rows([0, 2, 4, 5, 6], most: 2));
        Assert.Equal("rows 1-4, 9 and 10", Prose.Rows([0, 1, 2, 3, 8, 9]));
        Assert.Equal("1-4, 9, 10", Prose.RowNumbers([0, 1, 2, 3, 8, 9]));
        Assert.Equal("rows 1 (a), 2 (b) and 3", Prose.Rows([0, 1, 2], new TextColumn("name", ["a", "b", null])));
    }

    [Fact]
    public void A_line_does_not_break_inside_a_statement()
    {
        string start = new('x', 27);
        Assert.Equal($"{start}\np = 0.04.\n", new TextPage(30).Paragraph($"{start} p = 0.04.").ToString());
    }
}
