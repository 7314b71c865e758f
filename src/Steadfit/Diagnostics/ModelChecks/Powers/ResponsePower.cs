using System.Globalization;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>A rising or falling function of the response, from the ladder of powers (Box and Cox, 1964).</summary>
/// <param name="Power">0 for a logarithm.</param>
/// <param name="Text">The formula's left side.</param>
/// <param name="Apply">The function.</param>
/// <param name="Slope">The size of its derivative.</param>
internal sealed record ResponsePower(double Power, string Text, Func<double, double> Apply, Func<double, double> Slope)
{
    // Of the positive values: a shift this small leaves most of them as a logarithm would.
    private const double ShiftQuantile = 0.05;

    // Of the sizes, where there are negative values: below this the function is nearly straight.
    private const double BendQuantile = 0.25;

    /// <summary>Whether it is a logarithm only for large values, since it must also take 0 or less.</summary>
    public bool IsShifted { get; init; }

    /// <summary>Those that are defined for every row, in rising order of power. The response itself is not among them.</summary>
    /// <param name="name">The response as a formula writes it.</param>
    /// <param name="least">Its least value in the source.</param>
    /// <param name="values">Some of its values.</param>
    public static ResponsePower[] For(string name, double least, double[] values)
    {
        if (least > 0)
        {
            return
            [
                new(-1, $"I(1/{name})", y => 1 / y, y => 1 / (y * y)),
                new(-0.5, $"I(1/sqrt({name}))", y => 1 / Math.Sqrt(y), y => 0.5 / (y * Math.Sqrt(y))),
                new(0, $"log({name})", Math.Log, y => 1 / y),
                new(0.5, $"sqrt({name})", Math.Sqrt, y => 0.5 / Math.Sqrt(y)),
                new(2, $"I({name}^2)", y => y * y, y => 2 * y),
            ];
        }

        double[] sizes = RadixSort.Sorted(Mapped.Of(RowSets.Take(values, Positions.Beyond(values, 0)), new Deviation()));
        if (least == 0)
        {
            // A zero stands for anything well below the shift. A steeper root there would gain from a pile of zeros alone.
            (double shift, string text) = Round(Covariate.Quantile(sizes, ShiftQuantile));
            return
            [
                new(0, $"log({name} + {text})", y => Math.Log(y + shift), y => 1 / (y + shift)) { IsShifted = true },
                new(0.5, $"sqrt({name})", Math.Sqrt, y => 0.5 / Math.Sqrt(Math.Max(y, shift / 4))),
            ];
        }

        (double unit, string divisor) = Round(Covariate.Quantile(sizes, BendQuantile));
        string call = unit == 1 ? $"asinh({name})" : $"asinh({name}/{divisor})";
        return [new(0, call, y => Math.Asinh(y / unit), y => 1 / double.Hypot(y, unit)) { IsShifted = true }];
    }

    /// <summary>To one digit.</summary>
    private static (double Value, string Text) Round(double value)
    {
        double rounded = double.Parse(value.ToString("E0", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (rounded, new NumberSyntax(0, rounded).ToString());
    }
}
