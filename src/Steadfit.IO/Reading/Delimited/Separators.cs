namespace Steadfit.IO.Reading;

/// <summary>The characters that stand for more than themselves as a separator.</summary>
internal static class Separators
{
    /// <summary>Any run of spaces and tabs.</summary>
    public const char WhiteSpace = ' ';

    /// <summary>Any run of spaces and tabs but a single space, for aligned columns with cells such as "New York".</summary>
    public const char WideSpace = '\u001D';

    /// <summary>One that text does not hold, for a file of one column.</summary>
    public const char None = '\u001F';

    public static bool IsSpacing(char separator) => separator is WhiteSpace or WideSpace;

    public static string Describe(char separator) =>
        IsSpacing(separator) ? "white space" : separator == '\t' ? "tabs" : Phrase.Quote([separator]);
}
