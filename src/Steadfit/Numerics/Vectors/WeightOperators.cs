using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>The square root of the bisquare weight: 1 - u², u = x × Factor, and 0 beyond |u| = 1.</summary>
internal readonly record struct BisquareRootWeight(double Factor) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T>
    {
        T u = value * T.All(Factor);
        T root = T.All(1) - (u * u);
        return T.IfLess(default, root, root, default);
    }
}

/// <summary>ψ(u)² = u²(1 - u²)⁴, u = x × Factor, and 0 beyond |u| = 1.</summary>
internal readonly record struct BisquarePsiSquared(double Factor) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T>
    {
        T rest = new BisquareRootWeight(Factor).Apply(value);
        T psi = new Clamp(1).Apply(value * T.All(Factor)) * rest * rest;
        return psi * psi;
    }
}

/// <summary>ψ'(u) = (1 - u²)(1 - 5u²), u = x × Factor, and 0 beyond |u| = 1.</summary>
internal readonly record struct BisquareDerivative(double Factor) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T>
    {
        T rest = new BisquareRootWeight(Factor).Apply(value);
        return rest * T.MultiplyAdd(rest, T.All(5), T.All(-4));
    }
}

/// <summary>The square root of Huber's weight, min(1, Corner / |x|).</summary>
internal readonly record struct HuberRootWeight(double Corner) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T>
    {
        T corner = T.All(Corner), magnitude = T.Abs(value);
        return T.IfLess(corner, magnitude, T.Sqrt(corner / magnitude), T.All(1));
    }
}

/// <summary>The loss of a regression quantile, x (Quantile - 1[x &lt; 0]).</summary>
internal readonly record struct Check(double Quantile) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => value * T.IfLess(value, default, T.All(Quantile - 1), T.All(Quantile));
}

/// <summary>ρ(u) = 1 - (1 - u²)³, u = x × Factor, and 1 beyond |u| = 1.</summary>
internal readonly record struct BisquareLoss(double Factor) : IOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T> => BisquareRho.Value(Rho.Square(value * T.All(Factor)));
}
