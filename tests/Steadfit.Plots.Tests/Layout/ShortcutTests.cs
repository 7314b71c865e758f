using System.Globalization;

namespace Steadfit.Plots.Tests.Layout;

/// <summary>The quick ways to round, rank and count, against the plain ones.</summary>
public sealed class ShortcutTests
{
    private readonly Random random = new(1);

    [Fact]
    public void Rounding_agrees_with_printing()
    {
        for (int draw = 0; draw < 100_000; draw++)
        {
            // Half of them are short decimals, among which ties are common.
            double value = draw % 2 == 0 ? random.NextDouble() - 0.5 : random.Next(100_000);
            value *= Math.Pow(10, random.Next(-25, 25));
            int digits = random.Next(3, 18);
            string printed = value.ToString($"G{digits}", CultureInfo.InvariantCulture);
            Assert.Equal(double.Parse(printed, CultureInfo.InvariantCulture), Decimals.Significant(value, digits));
        }
    }

    [Fact]
    public void Rows_are_ranked_as_a_stable_sort_orders_them()
    {
        double[] odd = [double.NaN, 0, -0.0, 1, 1e300, 2e300, -1e-300, double.NegativeInfinity, double.MinValue];
        double[] values = [.. Enumerable.Range(0, 5000).Select(i => (i % 3) switch
        {
            0 => random.GetItems(odd, 1)[0],
            1 => random.NextDouble() - 0.5,
            _ => 1e9 + random.Next(500),
        })];
        int[] order = [.. Enumerable.Range(0, 5000).Where(i => !double.IsNaN(values[i])).OrderBy(i => values[i])];
        double[] probabilities = PlottingPositions.Of(5000, i => values[i]);
        Assert.Equal(order.Select((_, rank) => (rank + 0.5) / order.Length), order.Select(i => probabilities[i]));
    }

    [Fact]
    public void A_crowd_counts_the_points_in_a_box_even_beyond_its_area()
    {
        Point[] points = [.. Enumerable.Range(0, 5000).Select(_ => new Point(random.Next(-20, 120), random.Next(-20, 120)))];
        using var crowd = new Crowd(new Box(10, 10, 80, 80));
        Array.ForEach(points, crowd.Add);
        Assert.All(points[..200].Select(point => Box.Around(point, 30, 12)), box =>
            Assert.Equal(points.Count(box.Contains), crowd.Count(box, double.MaxValue)));
    }
}
