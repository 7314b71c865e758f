using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Steadfit.Numerics;

[method: MethodImpl(Simd.Inline)]
internal readonly struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => 8;

    private static Vector512<long> LaneBits
    {
        [MethodImpl(Simd.Inline)]
        get => Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128);
    }

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.lanes + right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.lanes - right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.lanes / right.lanes);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 All(double value) => new(Vector512.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Load(ref double origin, nint offset) => new(Vector512.LoadUnsafe(ref origin, (nuint)offset));

    [MethodImpl(Simd.Inline)]
    public static void Store(Lanes512 value, ref double origin, nint offset) =>
        value.lanes.StoreUnsafe(ref origin, (nuint)offset);

    [MethodImpl(Simd.Inline)]
    public static void StoreChosen(Lanes512 value, uint bits, ref double origin, nint offset)
    {
        if (Avx512F.IsSupported)
        {
            var mask = Vector512.Equals(Vector512.Create((long)bits) & LaneBits, LaneBits);
            Avx512F.Compress(Vector512<double>.Zero, mask.AsDouble(), value.lanes).StoreUnsafe(ref origin, (nuint)offset);
            return;
        }

        Lanes256.StoreChosen(new(value.lanes.GetLower()), bits & 15, ref origin, offset);
        Lanes256.StoreChosen(new(value.lanes.GetUpper()), bits >> 4, ref origin, offset + BitOperations.PopCount(bits & 15));
    }

    [MethodImpl(Simd.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Abs(Lanes512 value) => new(Vector512.Abs(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Exp(Lanes512 value) => new(Vector512.Exp(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Log(Lanes512 value) => new(Vector512.Log(value.lanes));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 IfLess(Lanes512 left, Lanes512 right, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(Simd.Inline)]
    public static uint LessBits(Lanes512 left, Lanes512 right) =>
        (uint)Vector512.LessThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(Simd.Inline)]
    public static double Sum(Lanes512 value) => Lanes256.Sum(new(value.lanes.GetLower() + value.lanes.GetUpper()));

    [MethodImpl(Simd.Inline)]
    public static double Largest(Lanes512 value) =>
        Lanes256.Largest(new(Vector256.MaxNative(value.lanes.GetLower(), value.lanes.GetUpper())));
}
