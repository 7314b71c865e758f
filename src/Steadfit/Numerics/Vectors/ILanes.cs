namespace Steadfit.Numerics;

/// <summary>
/// A vector of doubles of some width. A kernel is written once against this, and the JIT compiles it for each width.
/// (.NET's own ISimdVector is not public.) Comparisons are fused with their use so that masks stay in mask registers.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T All(double value);

    static abstract T Load(ref double origin, nint offset);

    static abstract void Store(T value, ref double origin, nint offset);

    /// <summary>Stores the lanes whose bit is set side by side, and may overwrite a whole vector's worth.</summary>
    static abstract void StoreChosen(T value, uint bits, ref double origin, nint offset);

    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T Abs(T value);

    static abstract T Sqrt(T value);

    static abstract T Exp(T value);

    static abstract T Log(T value);

    /// <summary>Lane by lane, <c>left &lt; right ? then : otherwise</c>; so NaN gives <paramref name="otherwise"/>.</summary>
    static abstract T IfLess(T left, T right, T then, T otherwise);

    /// <summary>One bit for each lane in which <c>left &lt; right</c>.</summary>
    static abstract uint LessBits(T left, T right);

    static abstract double Sum(T value);

    static abstract double Largest(T value);
}
