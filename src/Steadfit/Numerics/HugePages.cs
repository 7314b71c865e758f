using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Steadfit.Numerics;

/// <summary>
/// Touching fresh memory a small page at a time can take longer than the fit that uses it, above all in a virtual machine.
/// Linux is usually set to give huge pages only to those who ask, so large arrays ask. It is advice, and changes no result.
/// </summary>
internal static unsafe class HugePages
{
    /// <summary>An array of this many bytes holds a whole huge page wherever it starts.</summary>
    public const int LeastBytes = 2 * PageBytes;

    private const int PageBytes = 2 << 20;

    // MADV_HUGEPAGE, on every architecture that .NET runs on.
    private const int Advice = 14;

    /// <summary>The entries start undefined.</summary>
    public static double[] Allocate(int length) => Allocate<double>(length);

    /// <inheritdoc cref="Allocate(int)"/>
    public static T[] Allocate<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        if (length >= LeastBytes / sizeof(T) && OperatingSystem.IsLinux())
        {
            Advise(array);
        }

        return array;
    }

    public static double[] Copy(ReadOnlySpan<double> values)
    {
        double[] copy = Allocate(values.Length);
        values.CopyTo(copy);
        return copy;
    }

    // Not inlined, so that small arrays do not pay for the frame of a native call.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Advise<T>(T[] array)
        where T : unmanaged
    {
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint madvise))
        {
            fixed (T* first = array)
            {
                nint start = ((nint)first + PageBytes - 1) & -PageBytes, end = (nint)(first + array.Length) & -PageBytes;
                _ = ((delegate* unmanaged<nint, nint, int, int>)madvise)(start, end - start, Advice);
            }
        }
    }
}
