using System.Globalization;
using System.Text;

namespace Steadfit.IO.Reading;

/// <summary>Brings text in a marked, evident or named encoding to UTF-8.</summary>
internal static class TextEncodings
{
    /// <summary>By name or number; "cp1251" is Python's and R's spelling.</summary>
    public static Encoding? Find(string name)
    {
        string key = name.Trim().ToLowerInvariant() switch
        {
            "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            "macroman" => "macintosh",
            ['c', 'p', .. var number] => number,
            var other => other,
        };
        try
        {
            return int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(key) ?? Encoding.GetEncoding(key);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The stream's encoding, or null if it can be read as it is.</summary>
    public static Encoding? Detect(Stream stream, ReadContext context)
    {
        ReadOnlySpan<byte> head = stream.ReadAt(0, 512);
        Encoding? encoding = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => context.Options.Encoding is { } name ? Find(name) : FindUnmarkedUtf16(head),
        };
        return encoding is UTF8Encoding ? null : encoding;
    }

    /// <summary>A UTF-8 copy of the stream, or null if it needs none.</summary>
    public static Stream? Transcode(Stream stream, ReadContext context)
    {
        if (Detect(stream, context) is not { } encoding)
        {
            return null;
        }

        stream.Position = 0;
        using Stream utf8 = Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8, leaveOpen: true);
        return Spool.Copy(utf8, context);
    }

    // Digits and separators leave every second byte zero.
    private static Encoding? FindUnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int even = 0;
        int odd = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            even += head[i] == 0 ? 1 : 0;
            odd += head[i + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(odd - even) <= head.Length / 4 ? null : odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }
}
