using System.Text;

namespace Steadfit.IO.Reading;

/// <summary>Removes the differences between texts that nobody can see.</summary>
internal static class CellText
{
    private const char FirstAccent = '\u0300';
    private const char LastAccent = '\u036F';

    /// <summary>Without white space, padding NULs, byte-order marks and DOS's end-of-file mark at either end.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell)
    {
        while (!cell.IsEmpty && IsInvisible(cell[0]))
        {
            cell = cell[1..];
        }

        while (!cell.IsEmpty && IsInvisible(cell[^1]))
        {
            cell = cell[..^1];
        }

        return cell;
    }

    /// <summary>Trimmed, with one kind of line break, and with accents joined to their letters.</summary>
    public static string Clean(string cell)
    {
        ReadOnlySpan<char> trimmed = Trim(cell);
        string text = trimmed.Length == cell.Length ? cell : trimmed.ToString();
        bool isPlain = true;
        foreach (char character in text)
        {
            isPlain &= character is not ('\r' or (>= FirstAccent and <= LastAccent));
        }

        return isPlain ? text : JoinAccents(text.ReplaceLineEndings("\n"));
    }

    private static bool IsInvisible(char character) =>
        char.IsWhiteSpace(character) || character is '\0' or '\u001A' or '\uFEFF' or '\u200B' or '\u200E' or '\u200F';

    // string.Normalize needs ICU, which the tool runs without.
    private static string JoinAccents(string text)
    {
        var joined = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            (string plain, string accented) = LettersTaking(character);
            int index = joined.Length == 0 ? -1 : plain.IndexOf(joined[^1], StringComparison.Ordinal);
            if (index < 0)
            {
                joined.Append(character);
            }
            else
            {
                joined[^1] = accented[index];
            }
        }

        return joined.ToString();
    }

    private static (string Plain, string Accented) LettersTaking(char accent) => accent switch
    {
        '\u0300' => ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        '\u0301' => ("AEIOUYCLNRSZaeiouyclnrszαεηιουω", "ÁÉÍÓÚÝĆĹŃŔŚŹáéíóúýćĺńŕśźάέήίόύώ"),
        '\u0302' => ("AEIOUaeiou", "ÂÊÎÔÛâêîôû"),
        '\u0303' => ("ANOano", "ÃÑÕãñõ"),
        '\u0304' => ("AEIOUaeiou", "ĀĒĪŌŪāēīōū"),
        '\u0306' => ("AGИagи", "ĂĞЙăğй"),
        '\u0307' => ("EIZez", "ĖİŻėż"),
        '\u0308' => ("AEIOUЕІaeiouyеі", "ÄËÏÖÜЁЇäëïöüÿёї"),
        '\u030A' => ("AUau", "ÅŮåů"),
        '\u030B' => ("OUou", "ŐŰőű"),
        '\u030C' => ("CDELNRSTZcdelnrstz", "ČĎĚĽŇŘŠŤŽčďěľňřšťž"),
        '\u0326' => ("STst", "ȘȚșț"),
        '\u0327' => ("CSTcst", "ÇŞŢçşţ"),
        '\u0328' => ("AEIUaeiu", "ĄĘĮŲąęįų"),
        _ => ("", ""),
    };
}
