using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>Vectorised arithmetic on spans.</summary>
internal static class Spans
{
    /// <summary>The destination may be the source.</summary>
    public static void Map<TOperator>(ReadOnlySpan<double> source, TOperator function, Span<double> destination)
        where TOperator : struct, IOperator
    {
        var kernel = new MapKernel<TOperator>(source, function, destination[..source.Length]);
        Simd.Run(ref kernel, source.Length);
    }

    public static double Sum<TOperator>(ReadOnlySpan<double> values, TOperator function)
        where TOperator : struct, IOperator
    {
        var kernel = new SumKernel<TOperator>(values, function);
        Simd.Run(ref kernel, values.Length);
        return kernel.Total;
    }

    public static int CountWithin(ReadOnlySpan<double> values, double bound) => (int)Sum(values, new Within(bound));

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var kernel = new DotKernel(left, right[..left.Length]);
        Simd.Run(ref kernel, left.Length);
        return kernel.Total;
    }

    /// <summary><paramref name="target"/> += <paramref name="factor"/> × <paramref name="source"/>.</summary>
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var kernel = new AddMultipleKernel(target, factor, source[..target.Length]);
        Simd.Run(ref kernel, target.Length);
    }

    /// <summary>The destination may be either source.</summary>
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> destination) =>
        Pairwise.Map(left, right, new Product(), destination);

    public static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        var kernel = new LargestMagnitudeKernel(values);
        Simd.Run(ref kernel, values.Length);
        return kernel.Largest;
    }

    /// <summary>The Euclidean length, without overflow or underflow.</summary>
    public static double Length(ReadOnlySpan<double> values) => LengthWithin(values, LargestMagnitude(values));

    /// <summary>The Euclidean length of the values whose magnitude is at most <paramref name="bound"/>.</summary>
    public static double LengthWithin(ReadOnlySpan<double> values, double bound)
    {
        double unit = Math.Max(bound, 1e-305);
        return unit * Math.Sqrt(Sum(values, new SquareWithin(bound, 1 / unit)));
    }

    internal readonly ref struct MapKernel<TOperator>(ReadOnlySpan<double> source, TOperator function, Span<double> destination)
        : IKernel
        where TOperator : struct, IOperator
    {
        private readonly ReadOnlySpan<double> source = source, destination = destination;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double from = ref Simd.Origin(source);
            ref double to = ref Simd.Origin(destination);
            TOperator map = function;
            for (nint i = start; i < end; i += T.Count)
            {
                T.Store(map.Apply(T.Load(ref from, i)), ref to, i);
            }
        }
    }

    internal ref struct SumKernel<TOperator>(ReadOnlySpan<double> values, TOperator function) : IKernel
        where TOperator : struct, IOperator
    {
        private readonly ReadOnlySpan<double> values = values;

        public double Total { get; private set; }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double x = ref Simd.Origin(values);
            TOperator map = function;
            T sum = default;
            for (nint i = start; i < end; i += T.Count)
            {
                sum += map.Apply(T.Load(ref x, i));
            }

            Total += T.Sum(sum);
        }
    }

    internal ref struct DotKernel(ReadOnlySpan<double> left, ReadOnlySpan<double> right) : IKernel
    {
        private readonly ReadOnlySpan<double> left = left, right = right;

        public double Total { get; private set; }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double x = ref Simd.Origin(left);
            ref double y = ref Simd.Origin(right);

            // Two sums hide the latency of the addition.
            T even = default, odd = default;
            nint i = start;
            for (; i + T.Count < end; i += 2 * T.Count)
            {
                even = T.MultiplyAdd(T.Load(ref x, i), T.Load(ref y, i), even);
                odd = T.MultiplyAdd(T.Load(ref x, i + T.Count), T.Load(ref y, i + T.Count), odd);
            }

            Total += T.Sum(odd + (i < end ? T.MultiplyAdd(T.Load(ref x, i), T.Load(ref y, i), even) : even));
        }
    }

    internal readonly ref struct AddMultipleKernel(Span<double> target, double factor, ReadOnlySpan<double> source) : IKernel
    {
        private readonly ReadOnlySpan<double> target = target, source = source;

        /// <summary>The loop itself, for kernels whose rows are too short to pay for a call.</summary>
        [MethodImpl(Simd.Inline)]
        public static void Run<T>(ref double target, double factor, ref double source, nint start, nint end)
            where T : struct, ILanes<T>
        {
            T multiple = T.All(factor);
            for (nint i = start; i < end; i += T.Count)
            {
                T.Store(T.MultiplyAdd(multiple, T.Load(ref source, i), T.Load(ref target, i)), ref target, i);
            }
        }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T> => Run<T>(ref Simd.Origin(target), factor, ref Simd.Origin(source), start, end);
    }

    internal ref struct LargestMagnitudeKernel(ReadOnlySpan<double> values) : IKernel
    {
        private readonly ReadOnlySpan<double> values = values;

        public double Largest { get; private set; }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double x = ref Simd.Origin(values);
            T largest = T.All(Largest);
            for (nint i = start; i < end; i += T.Count)
            {
                T magnitude = T.Abs(T.Load(ref x, i));
                largest = T.IfLess(largest, magnitude, magnitude, largest);
            }

            Largest = T.Largest(largest);
        }
    }
}
