using Steadfit.Numerics;

namespace Steadfit.Plots.Tests.Layout;

public sealed class AxisTests
{
    private static readonly Measure Plain = new("x", _ => 0);

    [Fact]
    public void A_sentinel_stands_beyond_a_break_and_leaves_the_rest_their_room()
    {
        var axis = new Axis(Plain, [1, 2, 3, 4, 5, 1e300, double.NegativeInfinity]);

        Assert.InRange(axis.Share(axis.Place(5)) - axis.Share(axis.Place(1)), 0.7, 1);
        Assert.InRange(axis.Place(1e300), axis.InnerMax, axis.Max);
        Assert.Equal(["−∞", "1", "2", "3", "4", "5", "≥1e300"], axis.GetTicks(300, isUpright: true).Select(tick => tick.Text));
    }

    [Fact]
    public void A_long_smooth_tail_is_drawn_to_scale() =>
        Assert.True(new Axis(Plain, [.. Enumerable.Range(0, 30).Select(k => Math.Pow(2, k))]).IsLinear);

    [Fact]
    public void An_axis_with_a_yardstick_is_compressed_only_when_needed_and_says_so()
    {
        Measure measure = Plain with { Yardstick = 2.5 };
        var compressed = new Axis(measure, [0, 1, 2, 3, 400]);

        Assert.True(new Axis(measure, [0, 1, 2, 3, 15]).IsLinear);
        Assert.Contains("compressed", compressed.Title);
        Assert.InRange(compressed.Share(compressed.Place(2.5)), 0.15, 0.5);
    }

    [Fact]
    public void Dates_get_ticks_at_the_starts_of_years()
    {
        double[] days = [NumberColumn.ToDays(new DateTime(2019, 6, 1)), NumberColumn.ToDays(new DateTime(2024, 6, 1))];
        List<Tick> ticks = new Axis(Plain with { Format = TickFormat.Date }, days).GetTicks(400, isUpright: false);

        Assert.Equal(["2020", "2021", "2022", "2023", "2024"], ticks.Select(tick => tick.Text));
        Assert.Equal(NumberColumn.ToDays(new DateTime(2020, 1, 1)), ticks[0].At);
    }

    [Fact]
    public void At_any_size_and_offset_there_are_ticks_that_say_where_they_are()
    {
        var random = new RandomStream(seed: 1, purpose: 0);
        for (int trial = 0; trial < 2000; trial++)
        {
            double width = Math.Pow(10, (trial % 2 == 0 ? 20 : 400) * (random.NextUniform() - 0.5));
            double start = width * Math.Pow(10, 10 * random.NextUniform()) * random.NextNormal();
            var axis = new Axis(Plain, [start, start + width]);
            List<Tick> ticks = axis.GetTicks(300, isUpright: true);

            Assert.InRange(ticks.Count, 2, 12);
            Assert.All(ticks, tick => Assert.Equal(
                tick.At, double.Parse(tick.Text.Replace('−', '-'), System.Globalization.CultureInfo.InvariantCulture),
                    width / 1000));
        }
    }

    [Fact]
    public void A_line_is_cut_where_it_leaves_the_panel()
    {
        var axis = new Axis(Plain, [0, 10]);
        List<List<Point>> pieces =
            Clipping.Inside([new(0, 0), new(1, 2), new(10, 20), new(10, double.NaN), new(10, 3)], axis, axis);

        Assert.Equal([new Point(0, 0), new Point(5.25, 10.5)], Assert.Single(pieces), (a, b) => a.DistanceTo(b) < 1e-9);
    }
}
