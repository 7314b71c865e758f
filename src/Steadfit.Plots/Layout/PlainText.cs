using System.Globalization;
using System.Text;
using Steadfit.Text;

namespace Steadfit.Plots;

/// <summary>
/// Makes users' text fit to draw, and sizes text without a font: the reader of an SVG or a page brings their own.
/// </summary>
internal static class PlainText
{
    public static string Capitalize(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>One line that XML can hold, and whose direction cannot spill into the text around it.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var cleaned = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool isUnsafe = Rune.IsControl(rune) ||
                rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            cleaned.Append(isUnsafe ? new Rune(' ') : rune);
        }

        return cleaned.ToString();
    }

    /// <summary>An estimate that errs on the wide side for common sans-serif fonts.</summary>
    public static double Width(string text, double size)
    {
        double width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += Advance(rune);
        }

        return size * width;
    }

    /// <summary>
    /// Cleans the text, and cuts out its middle if it is too wide: names that are alike often differ at the end.
    /// </summary>
    public static string Fit(string text, double size, double width)
    {
        text = Clean(text);
        if (Width(text, size) <= width)
        {
            return text;
        }

        Rune[] runes = [.. text.EnumerateRunes()];
        int head = CountWithin(runes, (0.65 * width / size) - 1);
        int tail = CountWithin(Enumerable.Reverse(runes), 0.35 * width / size);
        return $"{string.Concat(runes[..head])}…{string.Concat(runes[^tail..])}";
    }

    public static List<string> Wrap(string text, double size, double width)
    {
        var lines = new List<string>();
        foreach (string word in Clean(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}", size) <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(Fit(word, size, width));
            }
        }

        return lines;
    }

    /// <summary>
    /// Rounded to significant digits, with a true minus sign, and with an exponent only if very large or small.
    /// </summary>
    public static string Number(double value, int digits = 4)
    {
        string text = Math.Abs(value) switch
        {
            0 => "0",
            double.PositiveInfinity => value > 0 ? "∞" : "-∞",
            < 1e-4 or >= 1e7 when digits <= 7 || Math.Abs(value) is < 1e-4 or >= 1e15 =>
                value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture),
            _ => Fixed(value, Math.Max(0, Decimals.For(value, digits))),
        };
        return text.Replace('-', '−');
    }

    public static string Count(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Without trailing zeros.</summary>
    private static string Fixed(double value, int decimals)
    {
        Span<byte> text = stackalloc byte[ShortestDecimal.Room];
        return Decimals.TryRound(value, decimals, out double rounded)
            ? Encoding.ASCII.GetString(text[..ShortestDecimal.Write(rounded, text)])
            : value.ToString($"0.{new string('#', decimals)}", CultureInfo.InvariantCulture);
    }

    private static int CountWithin(IEnumerable<Rune> runes, double room) =>
        runes.TakeWhile(rune => (room -= Advance(rune)) >= 0).Count();

    private static double Advance(Rune rune) => rune.Value switch
    {
        ' ' or '.' or ',' or ':' or ';' or '\'' or '|' or '!' or 'i' or 'j' or 'l' or 'I' => 0.28,
        'f' or 'r' or 't' or '(' or ')' or '/' or '[' or ']' => 0.38,
        'm' or 'w' or 'M' or 'W' or '%' or '@' or '…' => 0.92,
        (>= '0' and <= '9') or '−' => 0.63,
        >= 0x2E80 => 1,
        _ => Rune.IsUpper(rune) ? 0.7 : 0.59,
    };
}
