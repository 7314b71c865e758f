using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>A function of one number, which <see cref="Spans"/> maps or sums over a span.</summary>
internal interface IOperator
{
    T Apply<T>(T value)
        where T : struct, ILanes<T>;
}

/// <summary>x × Factor + Shift.</summary>
internal readonly record struct Affine(double Factor, double Shift = 0) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.MultiplyAdd(value, T.All(Factor), T.All(Shift));
}

/// <summary>|x - Center|.</summary>
internal readonly record struct Deviation(double Center = 0) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.Abs(value - T.All(Center));
}

/// <summary>1 where |x| ≤ Bound, else 0.</summary>
internal readonly record struct Within(double Bound) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(T.All(Bound), T.Abs(value), default, T.All(1));
}

/// <summary>|x| where |x| ≤ Bound, else 0.</summary>
internal readonly record struct MagnitudeWithin(double Bound) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(T.All(Bound), T.Abs(value), default, T.Abs(value));
}

/// <summary>(x × Factor)² where |x| ≤ Bound, else 0. The factor keeps the squares from overflowing.</summary>
internal readonly record struct SquareWithin(double Bound, double Factor) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T>
    {
        T scaled = value * T.All(Factor);
        return T.IfLess(T.All(Bound), T.Abs(value), default, scaled * scaled);
    }
}

/// <summary>-1 where x is negative, else 1.</summary>
internal readonly struct Sign : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(value, default, T.All(-1), T.All(1));
}

/// <summary>x, limited to ±Bound.</summary>
internal readonly record struct Clamp(double Bound) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> =>
        T.IfLess(value, T.All(-Bound), T.All(-Bound), T.IfLess(value, T.All(Bound), value, T.All(Bound)));
}

internal readonly struct SquareRoot : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.Sqrt(value);
}

internal readonly struct Logarithm : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.Log(value);
}

internal readonly struct Reciprocal : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.All(1) / value;
}

/// <summary>x, held between two bounds. NaN stays NaN.</summary>
internal readonly record struct Between(double Low, double High) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(value, T.All(Low), T.All(Low), T.IfLess(T.All(High), value, T.All(High), value));
}

/// <summary>x where |x| is below the bound, else <paramref name="Otherwise"/>; so too for NaN.</summary>
internal readonly record struct KeptBelow(double Bound, double Otherwise) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(T.Abs(value), T.All(Bound), value, T.All(Otherwise));
}

/// <summary>1 where x is finite, else 0.</summary>
internal readonly struct IsFinite : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(T.Abs(value), T.All(double.PositiveInfinity), T.All(1), default);
}

/// <summary>1 where x exceeds the threshold, else 0.</summary>
internal readonly record struct Above(double Threshold) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(T.All(Threshold), value, T.All(1), default);
}

/// <summary>1 where x is negative, else 0.</summary>
internal readonly struct Negative : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.IfLess(value, default, T.All(1), default);
}

/// <summary>1/√x, and huge but finite at 0.</summary>
internal readonly struct ReciprocalRoot : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => T.All(1) / T.Sqrt(value + T.All(1e-300));
}

internal readonly struct Identity : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => value;
}
