using Steadfit.Numerics;

namespace Steadfit.Tests.Numerics;

public sealed class RadixSortTests
{
    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0, 1, 1e305)]
    [InlineData(0, 1e-310, 1e-310)]
    [InlineData(0, 1e300, double.PositiveInfinity)]
    [InlineData(1, 1e-6, 1)]
    [InlineData(1, 1e-12, 1)]
    [InlineData(0, 0, 0)]
    public void It_agrees_with_a_stable_comparison_sort(double center, double unit, double extreme) =>
        Assert.All([2, 39, 40, 41, 1000, 2000], count =>
        {
            var random = new Random(count);
            double[] values =
                [extreme, -extreme, .. Enumerable.Range(2, count - 2).Select(_ => center + (unit * random.Next(-99, 99) / 99))];
            Assert.Equal(Enumerable.Range(0, count).OrderBy(i => values[i]), RadixSort.Order(values));
            Assert.Equal(values.Order(), RadixSort.Sorted(values));
        });
}
