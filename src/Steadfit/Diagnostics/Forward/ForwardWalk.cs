using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Least squares on a subset of rows that grows by those that fit it best. One caller at a time.</summary>
internal sealed class ForwardWalk(Matrix rows, Workers workers)
{
    // More rows than this are added faster by starting afresh.
    private const int MostRowsUpdated = 8;

    private readonly LinearFitter fitter = new(rows, workers);
    private readonly Matrix leverages = new(rows.RowCount, 1);
    private readonly double[] closeness = HugePages.Allocate(rows.RowCount), marks = HugePages.Allocate(rows.RowCount);
    private readonly double[] entering = new double[rows.ColumnCount];
    private readonly List<int> added = [];
    private bool canUpdate;

    public double[] Coefficients { get; } = new double[rows.ColumnCount - 1];

    /// <summary>The rank of the residual that judges a fit: ⌊(n + p + 1)/2⌋.</summary>
    public int MiddleRank => (fitter.RowCount + fitter.Size + 1) / 2;

    /// <summary>Fits these rows and then ever more, yielding each subset's size while the walk holds its fit.</summary>
    public IEnumerable<int> FromRows(ReadOnlySpan<int> positions, int mostSteps)
    {
        Array.Clear(marks);
        foreach (int position in positions)
        {
            marks[position] = 1;
        }

        canUpdate = false;
        FitMarked();
        return Steps(mostSteps).Prepend(positions.Length);
    }

    /// <summary>The same from the rows nearest to a fit, whose residuals the walk holds until its first step.</summary>
    public IEnumerable<int> FromFit(ReadOnlySpan<double> coefficients, int mostSteps)
    {
        fitter.ComputeResiduals(coefficients);
        fitter.RootWeights.Clear();
        leverages[0].Clear();
        canUpdate = false;
        return Steps(mostSteps);
    }

    /// <summary>|r| at <see cref="MiddleRank"/>.</summary>
    public double MiddleResidual() => fitter.Selector.SmallestMagnitude(fitter.Residuals, MiddleRank);

    /// <summary>r/√(1 - h) inside the subset, where it is 0 for a row that must fit, and r/√(1 + h) outside.</summary>
    public double AdjustedResidual(int position)
    {
        double variance = fitter.RootWeights[position] > 0 ? 1 - leverages[position, 0] : 1 + leverages[position, 0];
        return variance < 1e-8 ? 0 : fitter.Residuals[position] / Math.Sqrt(variance);
    }

    /// <summary>Through the sizes from p + 1 to n: all of them, or <paramref name="mostSteps"/> evenly spaced ones.</summary>
    private IEnumerable<int> Steps(int mostSteps)
    {
        int span = fitter.RowCount - fitter.Size, count = Math.Min(span, mostSteps);
        for (int step = 1; step <= count; step++)
        {
            int size = fitter.Size + (int)((long)step * span / count);
            Grow(size);
            yield return size;
        }
    }

    /// <summary>Moves to the <paramref name="size"/> closest rows, a row outside being judged by its prediction error.</summary>
    private void Grow(int size)
    {
        var kernel = new ClosenessKernel(fitter.Residuals, fitter.RootWeights, leverages[0], closeness);
        Simd.Run(ref kernel, closeness.Length);
        fitter.Selector.Trim(closeness, size, marks);
        FitMarked();
    }

    private void FitMarked()
    {
        if (TryListAddedRows())
        {
            foreach (int position in added)
            {
                rows.CopyRow(position, entering);
                Householder.Absorb(fitter.Factor, entering);
                fitter.RootWeights[position] = 1;
            }

            fitter.Factor.Regress(fitter.Size, Coefficients);
        }
        else
        {
            marks.CopyTo(fitter.RootWeights);
            canUpdate = fitter.Refit(Coefficients) == fitter.Size;
        }

        fitter.ComputeResiduals(Coefficients);
        fitter.ComputeLeverages(leverages);
    }

    /// <summary>False if a row has left, since taking one out of a factor is not stable.</summary>
    private bool TryListAddedRows()
    {
        Span<double> inside = fitter.RootWeights;
        added.Clear();
        for (int i = 0; canUpdate && i < marks.Length; i++)
        {
            if (marks[i] != inside[i])
            {
                added.Add(i);
                canUpdate = marks[i] > 0 && added.Count <= MostRowsUpdated;
            }
        }

        return canUpdate;
    }

    /// <summary>r inside the subset, and r/√(1 + h) outside.</summary>
    private readonly ref struct ClosenessKernel(
        ReadOnlySpan<double> residuals, ReadOnlySpan<double> inside, ReadOnlySpan<double> hat, Span<double> closeness) : IKernel
    {
        private readonly ReadOnlySpan<double> residuals = residuals, inside = inside, hat = hat, closeness = closeness;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            for (nint i = start; i < end; i += T.Count)
            {
                // A leverage that has overflowed would make its row seem closer than any.
                T r = T.Load(ref Simd.Origin(residuals), i), h = T.Load(ref Simd.Origin(hat), i);
                T outside = T.IfLess(h, T.All(ResidualKernel.Largest), r / T.Sqrt(T.All(1) + h), r);
                T.Store(T.IfLess(default, T.Load(ref Simd.Origin(inside), i), r, outside), ref Simd.Origin(closeness), i);
            }
        }
    }
}
