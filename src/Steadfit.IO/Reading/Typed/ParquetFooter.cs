using System.Buffers.Binary;

namespace Steadfit.IO.Reading;

/// <summary>
/// Checks that a Parquet file's footer is well-formed Thrift (compact protocol). Parquet.Net takes the footer's end for data,
/// and on a damaged one would go on reading it for ever.
/// </summary>
internal ref struct ParquetFooter
{
    private const int TrailerBytes = 8;
    private const int DeepestNesting = 32;

    private ReadOnlySpan<byte> rest;

    private enum WireType
    {
        Stop,
        True,
        False,
        Byte,
        Int16,
        Int32,
        Int64,
        Double,
        Binary,
        List,
        Struct = 12,
    }

    /// <summary>Throws <see cref="InvalidDataException"/> on a damaged footer.</summary>
    public static void Check(Stream stream)
    {
        long end = Math.Max(0, stream.Length - TrailerBytes);
        ReadOnlySpan<byte> trailer = stream.ReadAt(end, TrailerBytes);
        int length = trailer.EndsWith("PAR1"u8) ? BinaryPrimitives.ReadInt32LittleEndian(trailer) : -1;
        Require(length > 0 && length <= end);
        var footer = new ParquetFooter { rest = stream.ReadAt(end - length, length) };
        footer.Skip(WireType.Struct, depth: 0);
        stream.Position = 0;
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException("The footer is malformed.");
        }
    }

    private void Skip(WireType type, int depth)
    {
        Require(depth < DeepestNesting);
        switch (type)
        {
            case WireType.True or WireType.False or WireType.Byte:
                Take(1);
                break;
            case WireType.Int16 or WireType.Int32 or WireType.Int64:
                TakeVarint();
                break;
            case WireType.Double:
                Take(sizeof(double));
                break;
            case WireType.Binary:
                Take(TakeVarint());
                break;
            case WireType.List:
                SkipList(depth);
                break;
            default:
                Require(type == WireType.Struct);
                SkipFields(depth);
                break;
        }
    }

    private void SkipList(int depth)
    {
        // The high half of the header is the count, or 15 if the count follows.
        byte header = Take(1)[0];
        for (ulong count = header >> 4 == 15 ? TakeVarint() : (ulong)(header >> 4); count > 0; count--)
        {
            Skip((WireType)(header & 15), depth + 1);
        }
    }

    private void SkipFields(int depth)
    {
        for (byte header; (header = Take(1)[0]) != (byte)WireType.Stop;)
        {
            // The high half of the header is the step in field number, or 0 if the number follows. A truth value is the type.
            if (header >> 4 == 0)
            {
                TakeVarint();
            }

            if ((WireType)(header & 15) is var type and not (WireType.True or WireType.False))
            {
                Skip(type, depth + 1);
            }
        }
    }

    private ulong TakeVarint()
    {
        ulong value = 0;
        for (int shift = 0; ; shift += 7)
        {
            Require(shift < 64);
            byte next = Take(1)[0];
            value |= (ulong)(next & 127) << shift;
            if (next < 128)
            {
                return value;
            }
        }
    }

    private ReadOnlySpan<byte> Take(ulong count)
    {
        Require(count <= (ulong)rest.Length);
        ReadOnlySpan<byte> taken = rest[..(int)count];
        rest = rest[(int)count..];
        return taken;
    }
}
