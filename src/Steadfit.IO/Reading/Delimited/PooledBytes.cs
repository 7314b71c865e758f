using System.Buffers;

namespace Steadfit.IO.Reading;

/// <summary>A buffer that each stage of a read hands on to the next, since fresh pages cost more than filling them.</summary>
internal sealed class PooledBytes : IDisposable
{
    // Room for all but the longest chunks, so that every stage asks the pool for the same size.
    private const int LeastLength = 1 << 19;

    private byte[] bytes = [];

    /// <summary>The content is undefined, and what was taken before may no longer be used.</summary>
    public Memory<byte> Take(int length)
    {
        if (bytes.Length < length)
        {
            Dispose();
            bytes = ArrayPool<byte>.Shared.Rent(Math.Max(length, LeastLength));
        }

        return bytes.AsMemory(0, length);
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(bytes);
        bytes = [];
    }
}
