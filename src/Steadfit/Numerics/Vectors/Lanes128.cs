using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Steadfit.Numerics;

[method: MethodImpl(Simd.Inline)]
internal readonly struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Count => 2;

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.lanes + right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left.lanes - right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.lanes * right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left.lanes / right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 All(double value) => new(Vector128.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Load(ref double origin, nint offset) => new(Vector128.LoadUnsafe(ref origin, (nuint)offset));

    [MethodImpl(Simd.Inline)]
    public static void Store(Lanes128 value, ref double origin, nint offset) =>
        value.lanes.StoreUnsafe(ref origin, (nuint)offset);

    [MethodImpl(Simd.Inline)]
    public static void StoreChosen(Lanes128 value, uint bits, ref double origin, nint offset)
    {
        Unsafe.Add(ref origin, offset) = value.lanes[0];
        Unsafe.Add(ref origin, offset + (nint)(bits & 1)) = value.lanes[1];
    }

    [MethodImpl(Simd.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        new(Vector128.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Abs(Lanes128 value) => new(Vector128.Abs(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Sqrt(Lanes128 value) => new(Vector128.Sqrt(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Exp(Lanes128 value) => new(Vector128.Exp(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Log(Lanes128 value) => new(Vector128.Log(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 IfLess(Lanes128 left, Lanes128 right, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(Simd.Inline)]
    public static uint LessBits(Lanes128 left, Lanes128 right) =>
        Vector128.LessThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(Simd.Inline)]
    public static double Sum(Lanes128 value) => value.lanes[0] + value.lanes[1];

    [MethodImpl(Simd.Inline)]
    public static double Largest(Lanes128 value) => Math.Max(value.lanes[0], value.lanes[1]);
}
