using System.Runtime.CompilerServices;
using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit.Diagnostics;

/// <summary>
/// Rousseeuw and Leroy (1987): each row's largest residual, relative to the median residual, over hyperplanes through p
/// rows. All the planes are tried where that is cheap, and otherwise as many random ones as a fixed amount of work allows.
/// </summary>
internal static class ResistantDiagnostic
{
    private const int FewestPlanes = 500, MostPlanes = 50_000, RowsInCache = 512, RandomPurpose = 101;
    private const double Budget = 3e7;

    /// <summary>NaN throughout if most rows lie on every plane that was tried.</summary>
    public static Func<int, double> Compute(WorkingData working, int seed, Workers workers)
    {
        Matrix rows = working.Rows;
        int sampleSize = Math.Max(2000, 10 * working.Size);
        var random = new RandomStream(seed, RandomPurpose);
        Matrix sample = rows.RowCount <= sampleSize
            ? rows
            : rows.TakeRows(OfFullRank(rows, random.SpreadRows(rows.RowCount, sampleSize)));
        List<(double[] Plane, double Median)> planes =
            FindPlanes(working, new LinearFitter(sample, workers.Sequential), ref random);
        if (planes.Count == 0)
        {
            return TermColumns.Undefined;
        }

        var largest = new double[rows.RowCount];
        workers.For(1 + ((rows.RowCount - 1) / RowsInCache), (block, _) =>
        {
            int start = block * RowsInCache;
            Span<double> best = largest.AsSpan(start, Math.Min(RowsInCache, rows.RowCount - start));
            Span<double> residuals = stackalloc double[best.Length];
            foreach ((double[] plane, double median) in planes)
            {
                ResidualKernel.Compute(rows, start, plane, rows[working.Size][start..], residuals);
                var kernel = new RaiseKernel(best, 1 / median, residuals);
                Simd.Run(ref kernel, best.Length);
            }
        });
        double middle = new Quantiles(rows.RowCount).MedianMagnitude(i => largest[i]);
        return i => Math.Min(largest[i] / middle, double.MaxValue);
    }

    /// <summary>
    /// Adds a row of each rare factor level that the sample lacks; no plane would pass near that level otherwise.
    /// </summary>
    private static int[] OfFullRank(Matrix rows, int[] sample)
    {
        var elimination = new Elimination(rows, rows.ColumnCount - 1);
        foreach (int position in sample.Concat(Enumerable.Range(0, rows.RowCount)).TakeWhile(_ => !elimination.IsComplete))
        {
            elimination.TryAdd(position);
        }

        return [.. sample.Union(elimination.Members.ToArray())];
    }

    private static List<(double[] Plane, double Median)> FindPlanes(
        WorkingData working, LinearFitter fitter, ref RandomStream random)
    {
        int count = fitter.RowCount, size = fitter.Size;
        int affordable = (int)Math.Clamp(Budget / (size * (working.RowCount + ((double)size * size))), FewestPlanes, MostPlanes);
        List<(double[] Plane, double Median)> planes = [];
        if (HasAtMostSubsets(count, size, affordable))
        {
            for (int first = 0; first <= count - size; first++)
            {
                ElementalSets.Visit(fitter, first, (_, plane) => Offer(plane));
            }

            return planes;
        }

        var elimination = new Elimination(fitter.Rows, size);
        var drawn = new double[size];
        for (int draw = 0; draw < affordable; draw++)
        {
            elimination.Draw(ref random);
            elimination.Solve(drawn);
            Offer(drawn);
        }

        return planes;

        void Offer(double[] plane)
        {
            // With few rows the median is one of the p residuals that every plane makes 0.
            Span<double> residuals = fitter.ComputeResiduals(plane);
            double median = count > 2 * size
                ? fitter.Selector.MedianMagnitude(residuals)
                : fitter.Selector.SmallestMagnitude(residuals, size + 1);
            if (median > Rounding.SuspiciousSize(working, plane) && median < ResidualKernel.Largest)
            {
                planes.Add(([.. plane], median));
            }
        }
    }

    private static bool HasAtMostSubsets(int count, int size, int limit)
    {
        double subsets = 1;
        for (int k = 0; k < Math.Min(size, count - size) && subsets <= limit; k++)
        {
            subsets = subsets * (count - k) / (k + 1);
        }

        return subsets <= limit;
    }

    /// <summary>Raises each of <c>largest</c> to at least factor × |residual|.</summary>
    private readonly ref struct RaiseKernel(Span<double> largest, double factor, ReadOnlySpan<double> residuals) : IKernel
    {
        private readonly ReadOnlySpan<double> largest = largest, residuals = residuals;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double best = ref Simd.Origin(largest);
            ref double offered = ref Simd.Origin(residuals);
            for (nint i = start; i < end; i += T.Count)
            {
                T held = T.Load(ref best, i), relative = T.Abs(T.Load(ref offered, i)) * T.All(factor);
                T.Store(T.IfLess(held, relative, relative, held), ref best, i);
            }
        }
    }
}
