using System.Globalization;
using System.Text;
using Steadfit.IO.Reading;

namespace Steadfit.IO.Tests.Reading;

/// <summary>The short way from bytes to cells and numbers, against the general one.</summary>
public sealed class PlainRowTests
{
    private static readonly string Padding = new('7', 40);

    private readonly Random random = new(1);

    [Fact]
    public void Decimals_of_up_to_18_digits_are_taken_and_correctly_rounded()
    {
        const int Draws = 200_000;
        int taken = 0;
        for (int draw = 0; draw < Draws; draw++)
        {
            string digits = new string('0', random.Next(4)) + random.GetString("0123456789", random.Next(1, 19));
            int point = random.Next(Math.Min(digits.Length, 14) + 1);
            taken += IsTaken((draw % 2 == 0 ? "-" : "") + (point == digits.Length ? digits : digits.Insert(point, "."))) ? 1 : 0;
        }

        // The rest lie halfway between two doubles.
        Assert.InRange(taken, 0.99 * Draws, Draws);
    }

    [Fact]
    public void Whatever_else_is_taken_is_a_number_too()
    {
        int taken = Enumerable.Range(0, 200_000)
            .Count(_ => IsTaken(random.GetString("00000123456789012345678901234567890123456789..-+e /:", random.Next(36))));
        Assert.InRange(taken, 10_000, 100_000);
    }

    [Theory]
    [InlineData("9007199254740993")]
    [InlineData("4503599627370496.5")]
    [InlineData("1125899906842624.125")]
    public void A_tie_is_left_to_the_general_parser(string cell) => Assert.False(IsTaken(cell));

    [Fact]
    public void Rows_that_are_taken_have_the_general_readers_cells_and_lines()
    {
        string[] cells = ["1", "-2.5", "é b", "", " ", "\"a\"", "\"a,b\"", "\"a\"\"b\"", "\"\"", Padding];
        string[] oddities = ["\"", "#", ",", "\n", "\r", " \"c,d\"", "\"e\"f", "\"g\nh\""], ends = ["\n", "\r\n", "\r"];
        int taken = 0;
        for (int file = 0; file < 3000; file++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 8).Select(_ =>
                string.Join(',', Cell(), Cell(), Cell()) + random.GetItems(ends, 1)[0])));
            var rows = new PlainRows(bytes, (byte)',');
            using var records = new Records(bytes.ToArray(), ',', firstLine: 1);
            var bounds = new int[4];
            for (int line = 1; rows.TryTake(bounds); line++, taken++)
            {
                Assert.True(records.MoveNext());
                Assert.Equal((line, 3, true), (records.Line, records.Current.ColCount, records.MeasureExtent() > 0));
                for (int j = 0; j < 3; j++)
                {
                    Assert.Equal(records.Current[j].ToString(), Encoding.UTF8.GetString(bytes[(bounds[j] + 1)..bounds[j + 1]]));
                }
            }
        }

        Assert.InRange(taken, 5000, 20_000);

        string Cell() => random.GetItems(random.Next(25) == 0 ? oddities : cells, 1)[0];
    }

    private static bool IsTaken(string cell)
    {
        byte[] text = Encoding.ASCII.GetBytes($"{Padding}.{cell}.{Padding}");
        int start = Padding.Length + 1;
        if (!Utf8Decimals.TryParse(text, start, start + cell.Length, (byte)'.', out double value))
        {
            return false;
        }

        double expected = double.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);
        Assert.Equal((cell, BitConverter.DoubleToInt64Bits(expected)), (cell, BitConverter.DoubleToInt64Bits(value)));
        return true;
    }
}
