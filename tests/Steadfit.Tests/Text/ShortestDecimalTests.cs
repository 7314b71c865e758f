using System.Globalization;
using System.Text;
using Steadfit.Text;

namespace Steadfit.Tests.Text;

/// <summary>The runtime's own formatting is the oracle.</summary>
public sealed class ShortestDecimalTests
{
    private const int Draws = 200_000;

    private readonly Random random = new(1);

    [Fact]
    public void Any_bits_get_the_runtimes_text() =>
        AssertSame(Enumerable.Range(0, Draws).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, 0))));

    [Fact]
    public void So_do_numbers_of_usual_sizes() =>
        AssertSame(Enumerable.Range(0, Draws).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 18))));

    [Fact]
    public void So_do_short_decimals_and_short_binary_fractions() => AssertSame(Enumerable.Range(0, Draws).Select(k =>
        (random.NextInt64() >> random.Next(10, 63)) / Math.Pow(k % 2 == 0 ? 10 : 2, random.Next(0, 23))));

    [Fact]
    public void So_do_powers_of_two_and_ten_and_their_neighbours() => AssertSame(
        from exponent in Enumerable.Range(-1075, 2100)
        from power in new[] { Math.ScaleB(1, exponent), double.Parse($"1e{exponent}", CultureInfo.InvariantCulture) }
        from value in new[] { Math.BitDecrement(power), power, -power, Math.BitIncrement(power) }
        select value);

    private static void AssertSame(IEnumerable<double> values)
    {
        var text = new byte[ShortestDecimal.Room];
        foreach (double value in values)
        {
            int length = ShortestDecimal.Write(value, text);
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture), Encoding.ASCII.GetString(text, 0, length));
        }
    }
}
