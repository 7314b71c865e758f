using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Steadfit.Numerics;

/// <summary>The scalar width: the tail of every loop, and the whole loop on a CPU without vectors.</summary>
internal readonly record struct OneLane(double Value) : ILanes<OneLane>
{
    public static int Count => 1;

    public static OneLane operator +(OneLane left, OneLane right) => new(left.Value + right.Value);

    public static OneLane operator -(OneLane left, OneLane right) => new(left.Value - right.Value);

    public static OneLane operator *(OneLane left, OneLane right) => new(left.Value * right.Value);

    public static OneLane operator /(OneLane left, OneLane right) => new(left.Value / right.Value);

    public static OneLane All(double value) => new(value);

    [MethodImpl(Simd.Inline)]
    public static OneLane Load(ref double origin, nint offset) => new(Unsafe.Add(ref origin, offset));

    [MethodImpl(Simd.Inline)]
    public static void Store(OneLane value, ref double origin, nint offset) => Unsafe.Add(ref origin, offset) = value.Value;

    [MethodImpl(Simd.Inline)]
    public static void StoreChosen(OneLane value, uint bits, ref double origin, nint offset) => Store(value, ref origin, offset);

    [MethodImpl(Simd.Inline)]
    public static OneLane MultiplyAdd(OneLane left, OneLane right, OneLane addend) =>
        new(double.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(Simd.Inline)]
    public static OneLane Abs(OneLane value) => new(Math.Abs(value.Value));

    [MethodImpl(Simd.Inline)]
    public static OneLane Sqrt(OneLane value) => new(Math.Sqrt(value.Value));

    // Through a vector, so that tied values stay tied whether or not they fall in a loop's tail.
    public static OneLane Exp(OneLane value) => new(Vector128.Exp(Vector128.Create(value.Value)).ToScalar());

    public static OneLane Log(OneLane value) => new(Vector128.Log(Vector128.Create(value.Value)).ToScalar());

    [MethodImpl(Simd.Inline)]
    public static OneLane IfLess(OneLane left, OneLane right, OneLane then, OneLane otherwise) =>
        left.Value < right.Value ? then : otherwise;

    [MethodImpl(Simd.Inline)]
    public static uint LessBits(OneLane left, OneLane right) => left.Value < right.Value ? 1u : 0u;

    public static double Sum(OneLane value) => value.Value;

    public static double Largest(OneLane value) => value.Value;
}
