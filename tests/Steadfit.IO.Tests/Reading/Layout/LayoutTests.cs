using static Steadfit.IO.Tests.Reading.Reads;

namespace Steadfit.IO.Tests.Reading;

public class LayoutTests
{
    private const string Plain = "x=1|3|6; y=2.5|4|7";

    [Theory]
    [InlineData("Results\n\nx,y\n1,2.5\n3,4\n6,7\n", "above the table")]
    [InlineData("Results,\n,\nx,y\n1,2.5\n3,4\n6,7\n,\n", "above the table")]
    [InlineData("Results, final\nx,y\n1,2.5\n3,4\n6,7\n", "above the table")]
    [InlineData("Results, by site, 2024, final\nx,y\n1,2.5\n3,4\n6,7\n", "above the table")]
    [InlineData("Rows,3\nAuthor,me\n\nx,y\n1,2.5\n3,4\n6,7\n", "above the table")]
    [InlineData("Group,Group\nx,y\n1,2.5\n3,4\n6,7\n", "above the table")]
    [InlineData("# made today\n# x y\n1 2.5\n3 4\n6 7\n", "above the table")]
    [InlineData("x,y\nkg,m/s\n1,2.5\n3,4\n6,7\n", "units")]
    [InlineData("x,y\n-,$\n1,2.5\n3,4\n6,7\n", "units")]
    [InlineData("x,y\n-,-\n1,2.5\n3,4\n6,7\n", "units")]
    [InlineData("x,y\n1,2.5\n# 9,9\n3,4\n6,7\n", "comment")]
    [InlineData("x,y\n1,2.5\n,\n3,4\n6,7\n", "empty row")]
    [InlineData("x,y\n1,2.5\n3,4\n6,7\nTotal,13.5\n", "below the table")]
    [InlineData("x,y\n1,2.5\n3,4\n6,7\n\nSource: me, you, them\n", "below the table")]
    [InlineData(" x | y\n---+----\n 1 | 2.5\n 3 | 4\n 6 | 7\n(3 rows)\n", "below the table")]
    [InlineData(",x,y\n0,1,2.5\n1,3,4\n5,6,7\n", "unnamed first column")]
    [InlineData("Unnamed: 0,x,y\n0,1,2.5\n1,3,4\n2,6,7\n", "unnamed first column")]
    [InlineData("\"x\" \"y\"\n\"Mazda RX4\" 1 2.5\n\"b\" 3 4\n\"c\" 6 7\n", "unnamed first column")]
    public void What_surrounds_the_table_is_left_out_with_a_note(string text, string note)
    {
        Assert.Equal(Plain, Read(text).Show());
        Assert.Contains(note, Assert.Single(Notes(text)));
    }

    [Theory]
    [InlineData("x,y,\n1,2.5,\n3,4,\n6,7,\n")]
    [InlineData("x,y,\n1,2.5\n3,4\n6,7\n")]
    [InlineData("x,y\n1,2.5,\n3,4,,\n6,7,\n")]
    [InlineData("\n\nx,y\n\n1,2.5\n  \n3,4\n6,7\n,\n,\n\u001A")]
    [InlineData("| x | y |\n|---|--:|\n| 1 | 2.5 |\n| 3 | 4 |\n| 6 | 7 |\n")]
    public void Empty_edges_are_left_out_without_one(string text)
    {
        Assert.Equal(Plain, Read(text).Show());
        Assert.Empty(Notes(text));
    }

    [Theory]
    [InlineData("1,2\n3,4\n", "V1=1|3; V2=2|4")]
    [InlineData("a,1\nb,2\n", "V1='a'|'b'; V2=1|2")]
    [InlineData("a,b\nc,d\n", "a='c'; b='d'")]
    [InlineData("land,2019,2020\nA,1,2\nB,3,4\n", "land='A'|'B'; 2019=1|3; 2020=2|4")]
    [InlineData("0,1,2\n4.5,5,6\n", "0=4.5; 1=5; 2=6")]
    [InlineData("x,x,,x_2\n1,2,3,4\n", "x=1; x_3=2; V3=3; x_2=4")]
    [InlineData("\"air\nflow\", y \n1,2\n", "air flow=1; y=2")]
    [InlineData("#,y\n1,2\n", "#=1; y=2")]
    [InlineData("# of rooms,y\n1,2\n", "# of rooms=1; y=2")]
    [InlineData(",y\n2019,1\n2020,2\n", "V1=2019|2020; y=1|2")]
    [InlineData(",y,year\n2019,1,2019\n2020,2,2020\n", "y=1|2; year=2019|2020")]
    [InlineData("       high wide\nSt Gall   1    2\nBern      3    4\nLa Cote   5    6\n", "high=1|3|5; wide=2|4|6")]
    [InlineData(",,,,y\n1,2,3,4,5\n6,7,8,9,1\n", "V1=1|6; V2=2|7; V3=3|8; V4=4|9; y=5|1")]
    [InlineData(",y\n0.5,1\n0.7,2\n", "V1=0.5|0.7; y=1|2")]
    [InlineData(",a\n1,k\n2,l\n", "a='k'|'l'")]
    public void Columns_get_their_names(string text, string expected) => Assert.Equal(expected, Read(text).Show());

    [Theory]
    [InlineData("x,y\nNA,NA\n1,2\n", "x=NA|1; y=NA|2")]
    [InlineData("x,y\n-,-\n1,-\n2,3\n", "x=NA|1|2; y=NA|NA|3")]
    [InlineData("x,y\n#N/A,1\n2,3\n", "x=NA|2; y=1|3")]
    [InlineData("x,y\n#1,1\n\"# 2\",3\n", "x='#1'|'# 2'; y=1|3")]
    [InlineData("x,y\n1.2.3,1\n2,2\n3,3\n", "x!='1.2.3'|'2'|'3'; y=1|2|3")]
    [InlineData("x,y\n1,1\n2,2\nabc,3\n", "x!='1'|'2'|'abc'; y=1|2|3")]
    [InlineData("x,y\n1,1\n2,2\n3x,\n", "x!='1'|'2'|'3x'; y=1|2|NA")]
    [InlineData("x,y\na,1\nb,2\nc,\n", "x='a'|'b'|'c'; y=1|2|NA")]
    [InlineData("x,y\nMean,1\nMax,2\nMean,3\n", "x='Mean'|'Max'|'Mean'; y=1|2|3")]
    [InlineData("x,y\nk,1\nl,2\nNo answer was given by them,NA\n", "x='k'|'l'|'No answer was given by them'; y=1|2|NA")]
    public void Odd_first_and_last_rows_of_data_are_kept(string text, string expected) =>
        Assert.Equal(expected, Read(text).Show());

    [Theory]
    [InlineData("x,x\n1,2\n", "'x_2'")]
    [InlineData("x,,y\n1,2,3\n", "'V2'")]
    [InlineData("1,2\n3,4\n", "--header")]
    [InlineData("id,1,2\n1,4,5\n2,6,7\n", "--no-header")]
    public void A_name_that_is_made_up_or_doubtful_is_noted(string text, string note) =>
        Assert.Contains(note, Assert.Single(Notes(text)));

    [Fact]
    public void Options_override_the_search()
    {
        Assert.Equal("1=3; 2=4", Read("1,2\n3,4\n", new() { HasHeader = true }).Show());
        Assert.Equal("V1='a'|'c'; V2='b'|'d'", Read("a,b\nc,d\n", new() { HasHeader = false }).Show());
        Assert.Equal("x=1; y=2", Read("\"open\r\n7,8\r\nx,y\r\n1,2\r\n", new() { SkipLines = 2 }).Show());
        Assert.Equal("V1='a'|'b'; x=1|2", Read(",x\na,1\nb,2\n", new() { TextColumns = ["V1"] }).Show());
        Assert.Contains("--skip", Refusal("x\n1\n", new() { SkipLines = 5 }));
    }

    [Fact]
    public void A_long_preamble_of_comments_is_skipped() =>
        Assert.Equal("x=1; y=2", Read(string.Concat(Enumerable.Repeat("# about the data\n", 600)) + "x,y\n1,2\n").Show());
}
