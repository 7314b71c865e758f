using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace Steadfit.Plots.Tests.Reports;

public sealed class BrowserTests
{
    private const string SelectedInTable = "#rows tr.selected th";

    [Fact]
    public async Task Rows_can_be_followed_through_the_plots_and_the_table()
    {
        await using OpenReport report = await OpenReport.Of(Report.Create(Cases.Sample("hbk")));
        IMouse mouse = report.Page.Mouse;

        // Pointing names a row, and a click selects it everywhere.
        string response = await report.Show("response");
        decimal[] at = await report.Locate(response, 14);
        await mouse.MoveAsync(at[0], at[1], new MoveOptions { Steps = 3 });
        await report.Page.WaitForSelectorAsync("#tip:not([hidden])");
        Assert.Equal(["Row 14"], await report.Texts("#tip-row"));
        await mouse.ClickAsync(at[0], at[1]);
        string lr = await report.Show("lr", index: 1);
        await report.WaitForRings(lr, 1);
        Assert.Equal(await report.Locate(lr, 14), await RingIn(report, lr), (a, b) => Math.Abs(a - b) < 1);
        Assert.Equal(["14"], await report.Texts(SelectedInTable));

        // A box round the cluster replaces the selection.
        at = await report.Locate(lr, 5);
        await Drag(mouse, at[0] - 45, at[1] + 45, at[0] + 35, at[1] - 30);
        await report.WaitForRings(await report.Show("response"), 10);
        Assert.Equal(10, (await report.Texts(SelectedInTable)).Length);

        // Escape clears it, and the table selects too, also in a figure that was folded away.
        await report.Page.Keyboard.PressAsync("Escape");
        await report.WaitForRings(response, 0);
        await report.Page.ClickAsync("#rows tr[data-rows='12']");
        string cube = await report.Show("prsrr-3d");
        await report.WaitForRings(cube, 1);

        // Dragging turns a cube.
        at = await report.Locate(cube, 12);
        await Drag(mouse, at[0] - 80, at[1] - 20, at[0] - 10, at[1] - 20);
        await report.Page.WaitForFunctionAsync(
            "(panel, x) => Math.abs(document.querySelector(`${panel} .rings circle`).getScreenCTM().e - x) > 5", cube, at[0]);

        // A heading sorts by number, and then in reverse.
        await report.Page.ClickAsync("#rows thead button");
        await report.Page.ClickAsync("#rows thead button");
        Assert.Equal(["14", "13", "12", "11", "10", "9"], (await report.Texts("#rows tbody th"))[..6]);
        Assert.Empty(report.Complaints);
    }

    [Fact]
    public async Task On_a_phone_hostile_names_stay_text_and_a_tap_selects()
    {
        (RegressionFit fit, Column labels) = Cases.Hostile();
        var options = new ReportOptions { Labels = labels, Title = "</title><b>", Source = "<b>", Estimators = [] };
        await using OpenReport report = await OpenReport.Of(
            Report.Create(fit, options), new ViewPortOptions { Width = 390, Height = 800, IsMobile = true, HasTouch = true });

        string scatter = await report.Show("scatter");
        Assert.Equal([Cases.HostilePredictor], await report.Texts($"{scatter} .xtitle"));
        Assert.Superset(Cases.HostileLabels[..2].ToHashSet(), (await report.Texts($"{scatter} .annotation-text")).ToHashSet());
        decimal[] at = await report.Locate(scatter, 2);
        await report.Page.Touchscreen.TapAsync(at[0], at[1]);
        await report.WaitForRings(scatter, 1);
        Assert.StartsWith("<b>%{x}</b> (row 2)", (await report.Texts("#selection-text"))[0]);

        // Printing draws every panel.
        await report.Page.EvaluateExpressionAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.Empty(await report.Texts(".plot:not(:has(.main-svg))"));
        Assert.Empty(await report.Texts("b, i, img, .plot a"));
        Assert.Equal("</title><b>", await report.Page.GetTitleAsync());
        Assert.Equal(390, await report.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(report.Complaints);
    }

    private static Task<decimal[]> RingIn(OpenReport report, string panel) => report.Page.EvaluateFunctionAsync<decimal[]>(
        "(panel) => { const { e, f } = document.querySelector(`${panel} .rings circle`).getScreenCTM(); return [e, f]; }", panel);

    private static async Task Drag(IMouse mouse, decimal fromX, decimal fromY, decimal toX, decimal toY)
    {
        await mouse.MoveAsync(fromX, fromY);
        await mouse.DownAsync();
        await mouse.MoveAsync(toX, toY, new MoveOptions { Steps = 6 });
        await mouse.UpAsync();
    }
}
