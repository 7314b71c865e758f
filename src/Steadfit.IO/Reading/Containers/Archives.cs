using System.IO.Compression;

namespace Steadfit.IO.Reading;

/// <summary>Unpacks gzip and zip, within the limit on unpacked size.</summary>
internal static class Archives
{
    private static ReadOnlySpan<byte> EndMark => "end of the packed data"u8;

    public static Stream Gunzip(Stream packed, ReadContext context)
    {
        // GZipStream takes a file that was cut short for a whole one. A member appended to it comes out only after a whole one.
        using Stream marked = Spool.Copy(packed, context);
        marked.Position = marked.Length;
        using (var member = new GZipStream(marked, CompressionLevel.Fastest, leaveOpen: true))
        {
            member.Write(EndMark);
        }

        marked.Position = 0;
        using var gzip = new GZipStream(marked, CompressionMode.Decompress);
        Stream content = Unpack(gzip, packed.Length, "gzip", context);
        long length = content.Length - EndMark.Length;
        if (length < 0 || !content.ReadAt(length, EndMark.Length).SequenceEqual(EndMark))
        {
            content.Dispose();
            throw FileFormats.Damaged("gzip");
        }

        content.SetLength(length);
        return content;
    }

    /// <summary>Whether a zip file is an xlsx workbook. Refuses one whose parts would unpack past the limit.</summary>
    public static bool IsWorkbook(Stream packed) => Open(packed, zip =>
    {
        if (zip.Entries.Sum(entry => (double)entry.Length) > ReadLimits.UnpackedBytes(packed.Length))
        {
            throw ReadLimits.UnpacksTooFar(packed.Length);
        }

        bool Has(string part) =>
            zip.Entries.Any(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));

        return Has("xl/workbook.bin") ? throw FileFormats.Unreadable("a binary workbook (xlsb)")
            : Has("content.xml") ? throw FileFormats.Unreadable("an OpenDocument file")
            : Has("xl/workbook.xml");
    });

    /// <summary>The one file in a zip archive.</summary>
    public static Stream Unzip(Stream packed, ReadContext context) => Open(packed, zip =>
    {
        // macOS adds hidden files of its own to each archive.
        ZipArchiveEntry[] files = [.. zip.Entries.Where(entry => entry.Name is [not '.', ..])];
        if (files is not [{ } file])
        {
            throw new SteadfitException(
                $"The zip archive holds {Phrase.Count(files.Length, "file")}, not one. Unpack it and name the table's file.");
        }

        if (file.IsEncrypted)
        {
            throw new SteadfitException("The zip archive has a password. Unpack it first.");
        }

        using Stream content = file.Open();
        return Unpack(content, packed.Length, "zip", context);
    });

    private static T Open<T>(Stream packed, Func<ZipArchive, T> use)
    {
        try
        {
            using var zip = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true);
            return use(zip);
        }
        catch (Exception error) when (FileFormats.IsDamage(error) && error is not IOException)
        {
            throw FileFormats.Damaged("zip or xlsx", error);
        }
    }

    private static Stream Unpack(Stream content, long packedLength, string format, ReadContext context)
    {
        try
        {
            return Spool.TryCopy(content, ReadLimits.UnpackedBytes(packedLength), context)
                ?? throw ReadLimits.UnpacksTooFar(packedLength);
        }
        catch (InvalidDataException error)
        {
            throw FileFormats.Damaged(format, error);
        }
    }
}
