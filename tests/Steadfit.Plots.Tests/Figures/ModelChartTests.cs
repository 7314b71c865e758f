using Steadfit.Numerics;

namespace Steadfit.Plots.Tests;

/// <summary>The pictures of the checks of the model, on data whose truth is known.</summary>
public sealed class ModelChartTests
{
    private const int Count = 4000;

    [Fact]
    public void The_smooth_follows_a_curve_through_a_tenth_of_outliers()
    {
        var x = new Measure("x", i => i / 100.0);
        Guide.Polyline smooth =
            Smooth.Of(x, i => i % 10 == 0 ? 50 : Math.Sin(x.At(i)) + (0.1 * Math.Sin(i * i)), 300, Numerics.Workers.One);

        Assert.InRange(smooth.Points.Count, 50, 70);
        Assert.All(smooth.Points, point => Assert.Equal(Math.Sin(point.X), point.Y, tolerance: 0.08));
    }

    [Fact]
    public void The_spread_is_drawn_against_the_factor_that_the_warning_names()
    {
        RegressionFit fit = Fit("y ~ x + g", (i, x, error) => x + (i % 2 == 0 ? error : 4 * error));
        Panel panel = Cases.Chart(FigureKind.Spread, fit).Chart.Panels.Single(each => each.X.Name == "g");
        double[] scales = [.. panel.Guides.OfType<Guide.Polyline>().Select(line => line.Points[0].Y * fit.Scale)];

        Assert.Equal(["even", "odd"], panel.X.Levels!);
        Assert.Equal(1, scales[0], tolerance: 0.1);
        Assert.Equal(4, scales[1], tolerance: 0.4);
    }

    [Fact]
    public void The_local_scale_of_a_funnel_is_the_true_one()
    {
        RegressionFit fit = Fit("y ~ x", (_, x, error) => (10 * x) + (x * error));

        Assert.All(
            Line(Cases.Chart(FigureKind.Spread, fit).Chart.Panels[0], 0),
            point => Assert.InRange(point.Y * fit.Scale / (point.X / 10), 0.75, 1.25));
    }

    [Theory]
    [InlineData("y ~ x + g", false)]
    [InlineData("y ~ poly(x, 2) + g", true)]
    [InlineData("y ~ x | g", false)]
    public void Partial_residuals_show_the_true_curve_and_whether_the_model_has_it(string formula, bool isRight)
    {
        RegressionFit fit = Fit(formula, (i, x, error) => (x * x) + (i % 2) + (0.3 * error));
        Panel panel = Assert.Single(Cases.Chart(FigureKind.Partial, fit).Chart.Panels);

        Assert.Equal("x", panel.X.Name);
        Assert.InRange(Departure(Line(panel, 0)), 0, 0.3);
        Assert.Equal(isRight, Departure(Line(panel, 1)) < 0.3);

        static double Departure(IReadOnlyList<Point> line) =>
            line.Max(point => point.Y - (point.X * point.X)) - line.Min(point => point.Y - (point.X * point.X));
    }

    [Fact]
    public void The_order_plot_has_the_correlation_of_neighbours_as_its_slope()
    {
        double last = 0;
        RegressionFit fit = Fit("y ~ x", (_, x, error) => x + (last = (0.7 * last) + error));
        IReadOnlyList<Point> line = Line(Cases.Chart(FigureKind.Order, fit).Chart.Panels[1], 0);

        Assert.Equal(0.7, (line[^5].Y - line[4].Y) / (line[^5].X - line[4].X), tolerance: 0.08);
    }

    [Fact]
    public void The_true_power_has_the_tallest_bar_and_is_named()
    {
        Panel panel = Cases.Chart(FigureKind.Powers, Fit("y ~ x", (_, x, error) => Math.Exp(x + (0.4 * error)))).Chart.Panels[0];
        Guide.Polyline tallest = panel.Guides.OfType<Guide.Polyline>().MaxBy(bar => bar.Points[1].Y)!;

        Assert.Equal(("log(y)", "Advised: log(y)"), (panel.X.Levels![(int)tallest.Points[1].X], tallest.Stroke.Name));
    }

    [Theory]
    [InlineData("exact", FigureKind.Spread, "fit is exact")]
    [InlineData("exact", FigureKind.Powers, "fit is exact")]
    [InlineData("weights", FigureKind.Powers, "without weights")]
    [InlineData("three rows", FigureKind.Powers, "too few rows")]
    [InlineData("factors", FigureKind.Partial, "no numeric term")]
    public void A_picture_that_does_not_apply_says_why(string name, FigureKind kind, string reason) =>
        Assert.Contains(reason, Assert.Throws<SteadfitException>(() => Figure.Create(kind, Cases.Make(name))).Message);

    [Theory]
    [InlineData("powers")]
    [InlineData("partial")]
    [InlineData("spread")]
    [InlineData("order")]
    [InlineData("scatter")]
    public void The_report_opens_with_the_picture_of_the_warning(string kind)
    {
        RegressionFit fit = Fit("y ~ x", count: 400, response: (i, x, error) => kind switch
        {
            "powers" => Math.Exp(x + (0.4 * error)),
            "partial" => 100 + (3 * (x - 3) * (x - 3)) + error,
            "spread" => 100 + (x * error),
            "order" => x + error + (2 * Math.Sin(i / 9.0)),
            _ => x + error,
        });
        var section = new FiguresSection(new PlottedFit(fit, null, CancellationToken.None), [], 400);

        Assert.Equal(kind, section.Write()[0].Attribute("data-kind")?.Value);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(8000)]
    public void Rows_on_a_missed_curve_are_not_blamed_but_a_wrong_one_is(int count)
    {
        RegressionFit fit = Fit("y ~ x", (i, x, error) => Math.Exp(x) + (0.2 * error) + (i == 7 ? 500 : 0), count);
        PanelView panel = Cases.View(FigureKind.Partial, fit).Panels.Single(each => each.X.Name == "x");

        Assert.InRange(panel.Series.Single(series => series.Marker == Marker.Excused).Numbers.Length, count / 20, count);
        Assert.Equal(8, panel.Named[0].Number);
        Assert.InRange(panel.Named.Count, 1, 3);
    }

    [Fact]
    public void A_smooth_is_painted_over_the_rows()
    {
        string svg = Figure.Create(FigureKind.Order, Cases.Sample("stars")).ToSvg();
        int smooth = svg.IndexOf("stroke-width=\"2.2\"", StringComparison.Ordinal);

        Assert.InRange(svg.IndexOf(Marker.Regular.Color, StringComparison.Ordinal), 0, smooth);
    }

    private static IReadOnlyList<Point> Line(Panel panel, int index) =>
        panel.Guides.OfType<Guide.Polyline>().ElementAt(index).Points;

    /// <summary>The response is a function of the row, of an x from 1 to 5, and of a standard normal error.</summary>
    private static RegressionFit Fit(string formula, Func<int, double, double, double> response, int count = Count)
    {
        var random = new RandomStream(seed: 3, purpose: 0);
        double[] xs = [.. Enumerable.Range(0, count).Select(i => 1 + (4 * (i * 0.618034 % 1)))];
        double[] ys = [.. xs.Select((x, i) => response(i, x, random.NextNormal()))];
        return Regression.Fit(
            new Table(
                new NumberColumn("x", xs),
                new TextColumn("g", Enumerable.Range(0, count).Select(i => i % 2 == 0 ? "even" : "odd")),
                new NumberColumn("y", ys)),
            formula);
    }
}
