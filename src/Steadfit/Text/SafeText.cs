using System.Globalization;
using System.Text;

namespace Steadfit.Text;

/// <summary>Makes a user's text fit for a terminal: nothing in it can move the cursor, or reorder what is around it.</summary>
internal static class SafeText
{
    private const string Ellipsis = "...";

    public static bool IsSafe(string text)
    {
        foreach (char character in text)
        {
            if (IsUnsafe(character))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Tabs and line breaks become spaces; other control characters and the direction controls become U+FFFD.</summary>
    public static string Clean(string text) =>
        IsSafe(text)
            ? text
            : string.Concat(text.Select(each => !IsUnsafe(each) ? each : char.IsWhiteSpace(each) ? ' ' : '\uFFFD'));

    /// <summary>The columns that clean text takes in a terminal.</summary>
    public static int Width(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Length;
        }

        int width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += Width(rune);
        }

        return width;
    }

    /// <summary>Cuts out the middle, since names often differ only at one end.</summary>
    public static string Shorten(string text, int width)
    {
        if (Width(text) <= width)
        {
            return text;
        }

        Rune[] runes = [.. text.EnumerateRunes()];
        int room = width - Ellipsis.Length, head = 0, tail = runes.Length;
        for (int kept = room / 2; room - Width(runes[head]) >= kept; head++)
        {
            room -= Width(runes[head]);
        }

        for (; Width(runes[tail - 1]) <= room; tail--)
        {
            room -= Width(runes[tail - 1]);
        }

        return string.Concat(runes[..head]) + Ellipsis + string.Concat(runes[tail..]);
    }

    private static bool IsUnsafe(char character) =>
        char.IsControl(character)
        || character is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    // The wide ranges are the CJK scripts, full-width forms and emoji.
    private static int Width(Rune rune) => rune.Value switch
    {
        < 0x300 => 1,
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) => 2,
        (>= 0xFF00 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFF) => 2,
        _ => 1,
    };
}
