using System.Numerics;
using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// In one pass, counts the magnitudes below a bracket and collects those within it, in a buffer with a vector to spare.
/// </summary>
internal ref struct Bracket(ReadOnlySpan<double> values, double low, double high, Span<double> collected) : IKernel
{
    private readonly ReadOnlySpan<double> values = values, collected = collected;

    public int Below { get; private set; }

    public int Within { get; private set; }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double x = ref Simd.Origin(values);
        ref double kept = ref Simd.Origin(collected);
        T floor = T.All(low), ceiling = T.All(high);
        int below = Below, within = Within;
        for (nint i = start; i < end; i += T.Count)
        {
            T magnitude = T.Abs(T.Load(ref x, i));
            uint isBelow = T.LessBits(magnitude, floor), isWithin = T.LessBits(magnitude, ceiling) & ~isBelow;
            T.StoreChosen(magnitude, isWithin, ref kept, within);
            below += BitOperations.PopCount(isBelow);
            within += BitOperations.PopCount(isWithin);
        }

        (Below, Within) = (below, within);
    }
}
