namespace Steadfit.Plots.Tests.Layout;

public sealed class LabelTests
{
    [Theory]
    [InlineData("hbk")]
    [InlineData("wood")]
    [InlineData("salinity")]
    public void Labels_stay_in_the_frame_and_off_each_other(string name)
    {
        var area = new Box(0, 0, 260, 200);
        RegressionFit fit = Cases.Sample(name);
        FigureKind[] kinds = [FigureKind.Response, FigureKind.LeverageResidual, FigureKind.FourMeasure, FigureKind.Prsrr3D];
        foreach (PanelView panel in kinds.SelectMany(kind => Cases.View(kind, fit).Panels))
        {
            Box[] boxes = [.. LabelPlacer.Place(panel, area).Select(label => label.BoxAt(panel.ToPixels(label.Anchor, area)))];

            Assert.NotEmpty(boxes);
            Assert.All(boxes, box => Assert.True(area.Contains(box) && boxes.Count(box.Overlaps) == 1));
        }
    }

    [Fact]
    public void Rows_that_touch_share_a_label_and_all_four_regions_are_named()
    {
        PanelView panel = Cases.View(FigureKind.LeverageResidual, Cases.Sample("hbk")).Panels[1];
        HashSet<string> texts = [.. LabelPlacer.Place(panel, new Box(0, 0, 380, 300)).Select(label => label.Text)];

        Assert.Superset(new HashSet<string> { "1–10", "regular", "vertical outliers", "good leverage", "bad leverage" }, texts);
    }

    [Fact]
    public void A_shared_label_counts_the_rows_that_it_has_no_room_for()
    {
        NamedRow[] numbered = [.. new[] { 9, 1, 2, 3, 5, 6 }.Select(number => new NamedRow(default, number, null))];
        NamedRow[] named =
            [new(default, 1, "Nevada"), new(default, 2, "Texas"), new(default, 3, "North Dakota"), new(default, 4, "Utah")];

        Assert.Equal("1–3, 5, 6, 9", LabelPlacer.Describe(numbered));
        Assert.Equal("Nevada, Texas +2", LabelPlacer.Describe(named));
    }

    [Fact]
    public void Long_text_loses_its_middle_and_no_half_of_a_character()
    {
        string fitted = PlainText.Fit("start" + string.Concat(Enumerable.Repeat("😀", 200)) + "end", size: 10, width: 100);

        Assert.Matches("^start(😀)+…(😀)+end$", fitted);
        Assert.InRange(PlainText.Width(fitted, 10), 70, 100);
    }
}
