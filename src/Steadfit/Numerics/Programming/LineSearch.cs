using System.Numerics;
using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// The exact minimum of Σ|r - t a| over t ≥ 0. The slope rises by 2|a| wherever a residual changes sign, so the minimum is
/// a weighted quantile of those crossings, found by quickselect.
/// </summary>
internal sealed class LineSearch(int rowCount, Lease? lease = null)
{
    private readonly Matrix scratch =
        lease?.Take(Simd.Pad(rowCount) + Simd.MaxLanes, 3) ?? new(Simd.Pad(rowCount) + Simd.MaxLanes, 3);

    /// <summary>
    /// The step at which the slope has risen by <paramref name="descent"/>, and the row that crosses there; -1 if none
    /// crosses. A row takes part when its sign times its rate exceeds <paramref name="leastRate"/>. Spans are padded.
    /// </summary>
    public (double Step, int Row) Minimise(
        ReadOnlySpan<double> residuals, ReadOnlySpan<double> signs, ReadOnlySpan<double> rates, double descent, double leastRate)
    {
        var kernel = new Kernel(scratch, residuals, signs, rates, descent / 2, leastRate);
        Simd.Run(ref kernel, residuals.Length);
        return double.IsNaN(kernel.Step)
            ? (0, -1)
            : (kernel.Step, Positions.OfMagnitude(scratch[0][..residuals.Length], kernel.Step));
    }

    private ref struct Kernel(
        Matrix scratch, ReadOnlySpan<double> residuals, ReadOnlySpan<double> signs, ReadOnlySpan<double> rates,
        double needed, double leastRate) : IKernel
    {
        private readonly ReadOnlySpan<double> residuals = residuals, signs = signs, rates = rates;

        public double Step { get; private set; }

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double allSteps = ref scratch[0, 0];
            ref double steps = ref scratch[0, 1];
            ref double weights = ref scratch[0, 2];
            T least = T.All(leastRate), far = T.All(ResidualKernel.Largest), none = T.All(double.NaN);
            nint count = 0;
            for (nint i = 0; i < end; i += T.Count)
            {
                T rate = T.Load(ref Simd.Origin(signs), i) * T.Load(ref Simd.Origin(rates), i);
                T step = T.Abs(T.Load(ref Simd.Origin(residuals), i)) / rate;
                step = T.IfLess(least, rate, T.IfLess(step, far, step, far), none);
                uint bits = T.LessBits(least, rate);
                T.Store(step, ref allSteps, i);
                T.StoreChosen(step, bits, ref steps, count);
                T.StoreChosen(rate, bits, ref weights, count);
                count += BitOperations.PopCount(bits);
            }

            var random = new RandomStream(0, (int)count);
            double remaining = needed, pivot = double.NaN;
            while (count > 0)
            {
                // The minimum is usually among the first few crossings, so the least of three is a good pivot.
                pivot = Math.Min(
                    Unsafe.Add(ref steps, random.Next((int)count)),
                    Math.Min(Unsafe.Add(ref steps, random.Next((int)count)), Unsafe.Add(ref steps, random.Next((int)count))));
                T.Store(none, ref steps, count);
                T.Store(default, ref weights, count);
                T pivots = T.All(pivot), before = default, through = default;
                for (nint i = 0; i < count; i += T.Count)
                {
                    T step = T.Load(ref steps, i), weight = T.Load(ref weights, i);
                    before += T.IfLess(step, pivots, weight, default);
                    through += T.IfLess(pivots, step, default, weight);
                }

                double weightBefore = T.Sum(before), weightThrough = T.Sum(through);
                bool isEarlier = weightBefore >= remaining && weightBefore > 0;
                if (!isEarlier && weightThrough >= remaining)
                {
                    break;
                }

                remaining -= isEarlier ? 0 : weightThrough;
                T side = T.All(isEarlier ? 1 : -1);
                nint kept = 0;
                for (nint i = 0; i < count; i += T.Count)
                {
                    T step = T.Load(ref steps, i);
                    uint bits = T.LessBits(step * side, pivots * side);
                    T.StoreChosen(T.Load(ref weights, i), bits, ref weights, kept);
                    T.StoreChosen(step, bits, ref steps, kept);
                    kept += BitOperations.PopCount(bits);
                }

                count = kept;
            }

            Step = pivot;
        }
    }
}
