using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// One pass over the rows for the bisquare objective at some coefficients: the residuals, Σρ, its slopes and, if asked, its
/// curvatures. Each block of rows is read from memory once.
/// </summary>
internal sealed class BisquarePass(LinearFitter fitter)
{
    private readonly RowChunks chunks = new(fitter.RowCount);
    private readonly Triangle?[] curvatures = new Triangle?[new RowChunks(fitter.RowCount).Count];
    private readonly RowBlock?[] blocks = new RowBlock?[fitter.Workers.Count];

    /// <param name="coefficients">Where.</param>
    /// <param name="corner">The residual at which ρ turns flat: the unit of u.</param>
    /// <param name="curvature">If given, gets Σψ'(u)xx'.</param>
    public Totals Run(double[] coefficients, double corner, Triangle? curvature)
    {
        var parts = new Totals[chunks.Count];
        fitter.Workers.For(chunks.Count, (chunk, worker) => parts[chunk] = RunChunk(
            chunk,
            coefficients,
            corner,
            curvature is null ? null : blocks[worker] ??= new RowBlock(fitter.RowCount, fitter.Size)));
        var all = new Totals(new double[fitter.Size]);
        curvature?.Clear();
        for (int chunk = 0; chunk < parts.Length; chunk++)
        {
            all.Add(parts[chunk].Rho, parts[chunk].Slope, parts[chunk].LargestMove);
            Spans.AddMultiple(all.Gradient, 1, parts[chunk].Gradient);
            curvature?.AddMultiple(1, curvatures[chunk]!);
        }

        return all;
    }

    private Totals RunChunk(int chunk, double[] coefficients, double corner, RowBlock? block)
    {
        Span<double> scores = stackalloc double[RowBlock.MostRows], slopes = stackalloc double[RowBlock.MostRows];
        var totals = new Totals(new double[fitter.Size]);
        Matrix rows = fitter.Rows;
        Triangle? curvature = block is null ? null : curvatures[chunk] ??= new Triangle(rows.ColumnCount);
        curvature?.Clear();
        (int start, int length) = chunks[chunk];
        for (int end = start + Simd.Pad(length); start < end; start += RowBlock.MostRows)
        {
            int count = Math.Min(RowBlock.MostRows, end - start);
            ResidualKernel.Compute(rows, start, coefficients, rows.Padded(fitter.Size)[start..], scores[..count]);
            var kernel = new Kernel(fitter.PaddedResiduals[start..], scores, slopes, 1 / corner, totals);
            Simd.Run(ref kernel, count);
            ColumnSums.Add(rows, start, scores[..count], totals.Gradient);
            if (block is not null)
            {
                block.FillSigned(rows, start, slopes[..count]);
                GramKernel.AccumulateSigned(block, rows, start, curvature!);
            }
        }

        return totals;
    }

    /// <param name="Gradient">Σψ(u)x, where ψ(u) = u(1 - u²)².</param>
    internal sealed record Totals(double[] Gradient)
    {
        public double Rho { get; private set; }

        /// <summary>Σρ'(u)u.</summary>
        public double Slope { get; private set; }

        /// <summary>The largest change of a u, limited to ±1, from the residuals that the fitter held.</summary>
        public double LargestMove { get; private set; }

        public void Add(double rho, double slope, double move) =>
            (Rho, Slope, LargestMove) = (Rho + rho, Slope + slope, Math.Max(LargestMove, move));
    }

    /// <summary>The scores come as the new residuals, which replace the old ones.</summary>
    private readonly ref struct Kernel(
        Span<double> residuals, Span<double> scores, Span<double> slopes, double factor, Totals totals) : IKernel
    {
        private readonly ReadOnlySpan<double> residuals = residuals, scores = scores, slopes = slopes;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double kept = ref Simd.Origin(residuals), psi = ref Simd.Origin(scores), curvature = ref Simd.Origin(slopes);
            T scale = T.All(factor), rho = default, slope = default, largest = default;
            var limit = new Clamp(1);
            for (nint i = start; i < end; i += T.Count)
            {
                T residual = T.Load(ref psi, i), u = limit.Apply(residual * scale), square = u * u, rest = T.All(1) - square;
                T move = T.Abs(u - limit.Apply(T.Load(ref kept, i) * scale)), score = u * rest * rest;
                largest = T.IfLess(largest, move, move, largest);
                rho += BisquareRho.Value(square);
                slope = T.MultiplyAdd(score, u, slope);
                T.Store(residual, ref kept, i);
                T.Store(score, ref psi, i);
                T.Store(rest * T.MultiplyAdd(rest, T.All(5), T.All(-4)), ref curvature, i);
            }

            totals.Add(T.Sum(rho), 6 * T.Sum(slope), T.Largest(largest));
        }
    }
}
