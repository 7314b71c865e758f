using System.Text;

namespace Steadfit.Text;

/// <summary>Plain text for a terminal of some width. All that is added is cleaned by <see cref="SafeText"/>.</summary>
internal sealed class TextPage(int width = TextPage.DefaultWidth)
{
    public const int DefaultWidth = 100, LeastWidth = 30;

    // Prose is hard to read in longer lines; tables may use the whole width.
    private const int WidestParagraph = 100;

    private readonly StringBuilder text = new();
    private bool wantsGap;

    public int Width { get; } = Math.Max(width, LeastWidth);

    /// <summary>Puts one empty line before whatever comes next, unless that is the first line.</summary>
    public TextPage Gap()
    {
        wantsGap = text.Length > 0;
        return this;
    }

    /// <summary>One line, however long.</summary>
    public TextPage Line(string line)
    {
        text.Append(wantsGap ? "\n" : "").Append(SafeText.Clean(line).TrimEnd()).Append('\n');
        wantsGap = false;
        return this;
    }

    /// <summary>
    /// Wraps at spaces. The first line starts with <paramref name="lead"/>, and the others are indented as far.
    /// </summary>
    public TextPage Paragraph(string paragraph, string lead = "")
    {
        int indent = SafeText.Width(lead), used = indent, limit = Math.Min(Width, WidestParagraph);
        var line = new StringBuilder(lead);
        foreach (string word in Words(SafeText.Clean(paragraph), limit - indent))
        {
            int size = SafeText.Width(word);
            if (used > indent && used + 1 + size > limit)
            {
                Line(line.ToString());
                line.Clear().Append(' ', used = indent);
            }

            line.Append(used > indent ? " " : "").Append(word);
            used += size + (used > indent ? 1 : 0);
        }

        return Line(line.ToString());
    }

    public TextPage Table(TextTable table)
    {
        foreach (string line in table.Lay(Width))
        {
            Line(line);
        }

        return this;
    }

    /// <summary>The lines, each ending in a line feed.</summary>
    public override string ToString() => text.ToString();

    /// <summary>A statement such as "p = 0.04" counts as one word, where it fits on a line.</summary>
    private static IEnumerable<string> Words(string paragraph, int room)
    {
        string[] words = paragraph.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < words.Length; i++)
        {
            string? statement = i + 2 < words.Length && words[i + 1] is "=" or "<" ? string.Join(' ', words, i, 3) : null;
            bool isKeptWhole = statement is not null && SafeText.Width(statement) <= room;
            yield return isKeptWhole ? statement! : words[i];
            i += isKeptWhole ? 2 : 0;
        }
    }
}
