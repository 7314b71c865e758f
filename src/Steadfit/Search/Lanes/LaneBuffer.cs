using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// Vectors of floats, aligned as a <see cref="Matrix"/> is, which hold one number for each lane. They start as 0.
/// </summary>
internal readonly struct LaneBuffer
{
    private readonly Matrix storage;

    public LaneBuffer(int length)
    {
        storage = new Matrix(length * Lanes / 2, 1);
        storage[0].Clear();
    }

    public static int Lanes { get; } = Vector<float>.Count;

    /// <summary>The lanes of the first vector, then those of the second, and so on.</summary>
    public Span<float> Floats => MemoryMarshal.Cast<double, float>(storage[0]);

    public Span<Vector<float>> Vectors
    {
        [MethodImpl(Simd.Inline)]
        get => MemoryMarshal.Cast<double, Vector<float>>(storage[0]);
    }
}
