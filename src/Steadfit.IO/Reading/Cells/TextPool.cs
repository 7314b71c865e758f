namespace Steadfit.IO.Reading;

/// <summary>Gives each different text a code, counting from 0. Allocates only for a text that is new.</summary>
internal sealed class TextPool
{
    private readonly Dictionary<string, int> codes = new(StringComparer.Ordinal);
    private readonly List<string> texts = [];
    private int last;

    public int Count => texts.Count;

    public string this[int code] => texts[code];

    /// <summary>Tries the last text first, since files are often sorted by their groups.</summary>
    public int Add(ReadOnlySpan<char> text) => last = last < texts.Count && text.SequenceEqual(texts[last]) ? last
        : codes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int code) ? code
        : Add(text.ToString());

    public int Add(string text)
    {
        if (codes.TryAdd(text, texts.Count))
        {
            texts.Add(text);
            return texts.Count - 1;
        }

        return codes[text];
    }

    public string[] ToArray() => [.. texts];
}
