using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Steadfit.Numerics;

[method: MethodImpl(Simd.Inline)]
internal readonly struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Count => 4;

    // For each set of lanes, the 32-bit shuffle that moves them to the front.
    private static ReadOnlySpan<int> PackingOrders =>
    [
        0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 2, 3, 0, 1, 0, 1, 0, 1, 0, 1, 2, 3, 0, 1, 0, 1,
        4, 5, 0, 1, 0, 1, 0, 1, 0, 1, 4, 5, 0, 1, 0, 1, 2, 3, 4, 5, 0, 1, 0, 1, 0, 1, 2, 3, 4, 5, 0, 1,
        6, 7, 0, 1, 0, 1, 0, 1, 0, 1, 6, 7, 0, 1, 0, 1, 2, 3, 6, 7, 0, 1, 0, 1, 0, 1, 2, 3, 6, 7, 0, 1,
        4, 5, 6, 7, 0, 1, 0, 1, 0, 1, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 0, 1, 2, 3, 4, 5, 6, 7,
    ];

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.lanes + right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left.lanes - right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.lanes * right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left.lanes / right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 All(double value) => new(Vector256.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Load(ref double origin, nint offset) => new(Vector256.LoadUnsafe(ref origin, (nuint)offset));

    [MethodImpl(Simd.Inline)]
    public static void Store(Lanes256 value, ref double origin, nint offset) =>
        value.lanes.StoreUnsafe(ref origin, (nuint)offset);

    [MethodImpl(Simd.Inline)]
    public static void StoreChosen(Lanes256 value, uint bits, ref double origin, nint offset)
    {
        Vector256<int> order = Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(PackingOrders), bits * 8);
        Vector256.ShuffleNative(value.lanes.AsInt32(), order).AsDouble().StoreUnsafe(ref origin, (nuint)offset);
    }

    [MethodImpl(Simd.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Abs(Lanes256 value) => new(Vector256.Abs(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Exp(Lanes256 value) => new(Vector256.Exp(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Log(Lanes256 value) => new(Vector256.Log(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 IfLess(Lanes256 left, Lanes256 right, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(Simd.Inline)]
    public static uint LessBits(Lanes256 left, Lanes256 right) =>
        Vector256.LessThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(Simd.Inline)]
    public static double Sum(Lanes256 value) => Lanes128.Sum(new(value.lanes.GetLower() + value.lanes.GetUpper()));

    [MethodImpl(Simd.Inline)]
    public static double Largest(Lanes256 value) =>
        Lanes128.Largest(new(Vector128.MaxNative(value.lanes.GetLower(), value.lanes.GetUpper())));
}
