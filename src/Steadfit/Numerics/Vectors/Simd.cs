using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

[module: SkipLocalsInit]

namespace Steadfit.Numerics;

/// <summary>A loop over positions, written once for every vector width.</summary>
internal interface IKernel
{
    /// <summary>
    /// Handles the positions from <paramref name="start"/> up to <paramref name="end"/>, a whole number of vectors.
    /// </summary>
    void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>;
}

/// <summary>Runs a kernel at the widest width that the CPU has.</summary>
internal static class Simd
{
    /// <summary>The widest vector, in doubles. Buffers padded to a multiple of it never need the scalar tail.</summary>
    public const int MaxLanes = 8;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// Skips tiered compilation: unoptimised, a kernel is some fifty times slower, and most fits end before it is promoted.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    // A field, so that callers do not depend on the instruction set and can be compiled ahead of time.
    private static readonly int Width =
        Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    public static int Pad(int length) => (length + MaxLanes - 1) & -MaxLanes;

    [MethodImpl(Inline)]
    public static ref double Origin(ReadOnlySpan<double> values) => ref MemoryMarshal.GetReference(values);

    /// <summary>Asks for a number that will soon be read, where the CPU would not foresee it. Any offset is harmless.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(ref double origin, nint offset)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((double*)Unsafe.AsPointer(ref origin) + offset);
        }
    }

    [MethodImpl(Inline)]
    public static void Run<TKernel>(ref TKernel kernel, int length)
        where TKernel : IKernel, allows ref struct => Run(ref kernel, length, Width);

    [MethodImpl(Inline)]
    public static void Run<TKernel>(ref TKernel kernel, int length, int width)
        where TKernel : IKernel, allows ref struct
    {
        int whole = width == 1 ? 0 : length & -width;
        if (width == 8)
        {
            kernel.Run<Lanes512>(0, whole);
        }
        else if (width == 4)
        {
            kernel.Run<Lanes256>(0, whole);
        }
        else if (width == 2)
        {
            kernel.Run<Lanes128>(0, whole);
        }

        if (whole < length)
        {
            kernel.Run<OneLane>(whole, length);
        }
    }
}
