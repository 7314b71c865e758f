using System.Buffers.Binary;
using static Steadfit.IO.Tests.Reading.Packing;
using static Steadfit.IO.Tests.Reading.Reads;

namespace Steadfit.IO.Tests.Reading;

public class ArchiveTests
{
    private const string Text = "x,y\n1,2\n3,4\n";
    private const string Expected = "x=1|3; y=2|4";

    [Fact]
    public void Packed_tables_read_like_plain_ones()
    {
        Assert.Equal(Expected, Read(Gzip(Text)).Show());
        Assert.Equal(Expected, Read([.. Gzip(Text[..6]), .. Gzip(Text[6..])]).Show());
        Assert.Equal(Expected, Read(Zip(("data/", ""), ("data/a.csv", Text), ("__MACOSX/data/._a.csv", "?"))).Show());
        Assert.Equal(Expected, Read(Gzip(Workbooks.Of([["x", "y"], [1, 2], [3, 4]]))).Show());
    }

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] whole = Gzip(File.ReadAllBytes(DataSets.PathOf("hbk")));

        Assert.All(Enumerable.Range(2, whole.Length - 2), length => Assert.Contains("cut short", Refusal(whole[..length])));
    }

    [Fact]
    public void An_archive_must_hold_one_file() => Assert.Contains("2 files", Refusal(Zip(("a.csv", Text), ("b.csv", Text))));

    [Fact]
    public void Endless_packing_is_refused() => Assert.Contains("more than 3 times", Refusal(Gzip(Gzip(Gzip(Gzip(Text))))));

    [Fact]
    public void A_gzip_bomb_is_refused()
    {
        byte[] megabyte = Gzip(new string('1', 1 << 20));

        Assert.Contains(
            "unpacks to more than 128 MB", Refusal([.. Enumerable.Repeat(megabyte, 300).SelectMany(member => member)]));
    }

    [Fact]
    public void A_zip_bomb_is_refused_from_its_directory()
    {
        const int UnpackedSizeOffset = 24;
        byte[] zip = Zip(("xl/workbook.xml", Text));
        int directory = zip.AsSpan().IndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(directory + UnpackedSizeOffset), 1 << 30);

        Assert.Contains("unpacks to more than", Refusal(zip));
    }

    [Fact]
    public void Long_binary_data_is_refused_before_its_end()
    {
        using var zeros = new MemoryStream(new byte[20 << 20]) { Position = 1 };

        Assert.Contains("binary", Assert.Throws<SteadfitException>(() => TableFile.Read(zeros)).Message);
        Assert.True(zeros.Position < zeros.Length);
    }
}
