using Steadfit.Numerics;

namespace Steadfit.Tests.Numerics;

public class SelectionTests
{
    private static readonly Func<int, int, double>[] Patterns =
    [
        (i, _) => i,
        (i, _) => -i,
        (_, _) => 7,
        (i, _) => i % 2,
        (i, _) => i % 17,
        (i, n) => Math.Min(i, n - i),
        (i, _) => Math.Sin(i * 12.9898),
        (i, _) => i % 5 == 0 ? 1e305 : i % 5 == 1 ? double.PositiveInfinity : Math.Pow(2, -(i % 1070)),
    ];

    [Theory]
    [MemberData(nameof(KernelTests.Widths), MemberType = typeof(KernelTests))]
    public void Selection_equals_sorting_for_every_pattern_and_either_pivot_rule(int width)
    {
        foreach (int length in Enumerable.Range(1, 60).Concat([97, 300, 2049, 5000]))
        {
            foreach (Func<int, int, double> pattern in Patterns)
            {
                double[] values = [.. Enumerable.Range(0, length).Select(i => pattern(i, length))], sorted = [.. values.Order()];
                foreach (int index in (int[])[0, length / 7, length / 2, Math.Max(0, length - 2), length - 1])
                {
                    // An allowance of 0 forces medians of medians.
                    var select = new QuickSelect((double[])[.. values, .. new double[8]], length, index, true, index % 2 * 6);
                    Simd.Run(ref select, Simd.Pad(length), width);
                    Assert.Equal(
                        (sorted[index], index + 1 < length ? sorted[index + 1] : double.PositiveInfinity), select.Result);
                }
            }
        }
    }

    [Theory]
    [InlineData(SampledSelect.FewestValues)]
    [InlineData(70_001)]
    public void A_sample_brackets_any_rank_of_many_values_whatever_their_pattern(int length) => Assert.All(Patterns, pattern =>
    {
        double[] values = [.. Enumerable.Range(0, length).Select(i => pattern(i, length))], sorted = [.. values.Order()];
        var select = new SampledSelect();
        foreach (int index in (int[])[0, 9, (length / 17) - 1, length / 5, (length - 1) / 2, (3 * length / 5) - 1, length - 2])
        {
            Assert.Equal((sorted[index], sorted[index + 1]), select.Find(values, default(Identity), index, wantsNext: true));
        }
    });

    [Fact]
    public void A_sample_has_room_at_every_length()
    {
        double[] values = [.. Enumerable.Range(0, 2_000_000).Select(i => (double)i)];
        for (int length = SampledSelect.FewestValues; length <= values.Length; length += length / 30)
        {
            Assert.Equal((length - 1) / 2.0, new Selector(length).Median(values.AsSpan(0, length)));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e9)]
    public void A_sample_that_misleads_costs_only_time(double spread)
    {
        // Equal values in the sample leave the rank outside the bracket, and far ones leave too many values inside it.
        double[] values = Draws.Normal(50_001, 1);
        foreach ((int k, int position) in SampledSelect.Draw(values.Length).Index())
        {
            values[position] = 5 + (k % 2 == 0 ? spread : -spread);
        }

        Assert.Null(new SampledSelect().Find(values, default(Identity), 25_000, wantsNext: false));
        Assert.Equal(values.Order().ElementAt(25_000), new Selector(values.Length).Median(values));
    }

    [Fact]
    public void Medians_average_the_middle_two()
    {
        var selector = new Selector(4);
        Assert.Equal(-0.5, selector.Median([4, -3, 2, -9]));
        Assert.Equal(3.5, selector.MedianMagnitude([4, -3, 2, -9]));
        Near.Equal(Math.Sqrt(12.5), selector.RootMedianSquare([4, -3, 2, -9]));
    }

    [Fact]
    public void Trimming_breaks_ties_by_row()
    {
        var marks = new double[6];
        Trimming trimming = new Selector(6).Trim([2, -2, 1, 5, 2, -2], 3, marks);
        Assert.Equal([1, 1, 1, 0, 0, 0], marks);
        Near.Equal([2, Math.Sqrt(3), 5.0 / 3], [trimming.Largest, trimming.RootMeanSquare, trimming.MeanMagnitude]);
    }
}
