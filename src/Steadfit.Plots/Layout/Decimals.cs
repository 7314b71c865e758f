using System.Globalization;

namespace Steadfit.Plots;

/// <summary>Rounds as printing does, but by arithmetic wherever that is sure to agree.</summary>
internal static class Decimals
{
    // With no more digits than these, scaling errs by far less than the doubt.
    private const double Largest = 1e10, Doubt = 1e-4;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20];

    /// <summary>The decimals that leave a number with this many significant digits; negative for a large one.</summary>
    public static int For(double value, int digits) =>
        double.IsNormal(value) ? digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))) : 0;

    /// <summary>False for a close call, and for too many digits.</summary>
    public static bool TryRound(double value, int decimals, out double rounded)
    {
        double power = Math.Abs(decimals) < PowersOfTen.Length ? PowersOfTen[Math.Abs(decimals)] : double.NaN;
        double scaled = decimals < 0 ? value / power : value * power, whole = Math.Round(scaled);
        rounded = decimals < 0 ? whole * power : whole / power;
        return Math.Abs(whole) is >= 1 and <= Largest && Math.Abs(scaled - whole) < 0.5 - Doubt;
    }

    public static double Significant(double value, int digits) =>
        value == 0 ? value
        : TryRound(value, For(value, digits), out double rounded) ? rounded
        : double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
