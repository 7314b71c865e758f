using static Steadfit.IO.Tests.Reading.Reads;

namespace Steadfit.IO.Tests.Reading;

public class WorkbookTests
{
    private static readonly byte[] Several = Workbooks.Of(
        ("Cover", "visible", [["Report"], ["Version", 2]]),
        ("Old", "hidden", [["old"], [7], [8], [9]]),
        ("Data", "visible", [["x"], [1], [2], [3]]));

    [Theory]
    [InlineData("stackloss.xls")]
    [InlineData("stackloss.xlsx")]
    public void A_workbook_reads_like_its_csv(string name) =>
        Assert.Equal(DataSets.Load("stackloss").Show(), Read(Fixtures.Load(name)).Show());

    [Fact]
    public void Cells_keep_their_types_and_text_that_is_a_number_becomes_one()
    {
        byte[] workbook = Workbooks.Of([
            ["n", "text", "day", "ok", "time", "name"],
            [1.234, "1,5", new DateTime(2024, 1, 5), true, new TimeOnly(6, 0), " a "],
            [Workbooks.Error, 2.25, new DateTime(2024, 1, 6, 12, 0, 0), false, new TimeOnly(18, 0), 7],
            ["NA", "3", "2024-01-07", "true", null, "b"],
        ]);

        Assert.Equal(
            "n=1.234|NA|NA; text=1.5|2.25|3; day=2024-01-05|2024-01-06 12:00:00|2024-01-07; ok='TRUE'|'FALSE'|'TRUE'; " +
            "time=0.25|0.75|NA; name='a'|'7'|'b'",
            Read(workbook).Show());
    }

    [Fact]
    public void A_table_is_found_among_titles_margins_and_totals()
    {
        byte[] workbook = Workbooks.Of([
            [], [null, "Results"], [], [null, "site", "x", "y"], [null, "a", 1, 2], [], [null, "b", 3, 4], [null, "Total", 4, 6],
        ]);

        Assert.Equal("site='a'|'b'; x=1|3; y=2|4", Read(workbook).Show());
        Assert.Equal("V2='a'|'b'; V3=1|3; V4=2|4", Read(workbook, new() { SkipLines = 4 }).Show());
    }

    [Fact]
    public void A_typo_or_a_date_among_numbers_is_a_defect()
    {
        Table table = Read(Workbooks.Of([["x", "y"], [1, 1], ["1.2.3", new DateTime(2024, 5, 1)], [3, 3]]));

        Assert.Contains("row 2 has '1.2.3'", table.DefectOf("x"));
        Assert.Contains("row 2 has '2024-05-01'", table.DefectOf("y"));
    }

    [Fact]
    public void Options_for_cells_apply() =>
        Assert.Equal(
            "id='7'|'007'; x=NA|1",
            Read(
                Workbooks.Of([["id", "x"], [7, -999], ["007", 1]]),
                new() { TextColumns = ["ID"], MissingValues = ["-999"] }).Show());

    [Fact]
    public void The_first_visible_table_is_read_and_noted()
    {
        Assert.Equal("x=1|2|3", Read(Several).Show());
        Assert.Contains("--sheet", Assert.Single(Notes(Several)));
    }

    [Theory]
    [InlineData("old")]
    [InlineData("2")]
    public void A_sheet_is_chosen_by_name_or_position(string sheet) =>
        Assert.Equal("old=7|8|9", Read(Several, new() { Sheet = sheet }).Show());

    [Fact]
    public void An_unknown_sheet_is_refused_with_the_names() =>
        Assert.Contains("'Cover', 'Old', 'Data'", Refusal(Several, new() { Sheet = "4" }));

    [Fact]
    public void A_cell_in_the_far_corner_is_refused_without_visiting_the_rest()
    {
        string rows = string.Concat(Enumerable.Repeat("<row><c><v>1</v></c></row>", 4000));
        const string Corner = "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>";

        Assert.Contains("the limit", Refusal(Packing.Zip(Workbooks.Parts(("Data", "visible", rows + Corner)))));
    }
}
