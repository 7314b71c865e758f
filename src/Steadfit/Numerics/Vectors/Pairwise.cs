using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>A function of two numbers.</summary>
internal interface IPairOperator
{
    T Apply<T>(T left, T right)
        where T : struct, ILanes<T>;
}

internal readonly struct Product : IPairOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T left, T right)
        where T : struct, ILanes<T> => left * right;
}

internal readonly struct Quotient : IPairOperator
{
    [MethodImpl(Simd.Inline)]
    public T Apply<T>(T left, T right)
        where T : struct, ILanes<T> => left / right;
}

/// <summary>Vectorised functions of one span or two, as new arrays.</summary>
internal static class Mapped
{
    public static double[] Of<TOperator>(ReadOnlySpan<double> values, TOperator function)
        where TOperator : struct, IOperator
    {
        var mapped = GC.AllocateUninitializedArray<double>(values.Length);
        Spans.Map(values, function, mapped);
        return mapped;
    }

    public static double[] Of<TOperator>(ReadOnlySpan<double> left, ReadOnlySpan<double> right, TOperator function)
        where TOperator : struct, IPairOperator
    {
        var mapped = GC.AllocateUninitializedArray<double>(left.Length);
        Pairwise.Map(left, right, function, mapped);
        return mapped;
    }
}

/// <summary>As <see cref="Spans.Map"/>, for two spans side by side.</summary>
internal static class Pairwise
{
    /// <summary>The destination may be either source.</summary>
    public static void Map<TOperator>(
        ReadOnlySpan<double> left, ReadOnlySpan<double> right, TOperator function, Span<double> destination)
        where TOperator : struct, IPairOperator
    {
        var kernel = new Kernel<TOperator>(left, right[..left.Length], function, destination[..left.Length]);
        Simd.Run(ref kernel, left.Length);
    }

    internal readonly ref struct Kernel<TOperator>(
        ReadOnlySpan<double> left, ReadOnlySpan<double> right, TOperator function, Span<double> destination) : IKernel
        where TOperator : struct, IPairOperator
    {
        private readonly ReadOnlySpan<double> left = left, right = right, destination = destination;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double x = ref Simd.Origin(left);
            ref double y = ref Simd.Origin(right);
            ref double to = ref Simd.Origin(destination);
            TOperator map = function;
            for (nint i = start; i < end; i += T.Count)
            {
                T.Store(map.Apply(T.Load(ref x, i), T.Load(ref y, i)), ref to, i);
            }
        }
    }
}
