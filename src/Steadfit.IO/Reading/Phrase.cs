using System.Globalization;
using System.Text;

namespace Steadfit.IO.Reading;

/// <summary>Pieces of messages, the same in every locale.</summary>
internal static class Phrase
{
    private const int LongestExcerpt = 60;

    public static string Number(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Megabytes(long bytes) => $"{Number(bytes >> 20)} MB";

    /// <summary>Text from a file, shortened, in quotes, and without the control characters that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var quoted = new StringBuilder("'");
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (quoted.Length > LongestExcerpt)
            {
                quoted.Append("...");
                break;
            }

            quoted.Append(Rune.IsControl(rune) ? " " : rune.ToString());
        }

        return quoted.Append('\'').ToString();
    }

    public static string List(IReadOnlyCollection<string> names)
    {
        const int Shown = 8;
        string more = names.Count > Shown ? $" and {Number(names.Count - Shown)} more" : "";
        return string.Join(", ", names.Take(Shown).Select(name => Quote(name))) + more;
    }
}
