using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>A solution under examination, with a sample of its rows on which a test costs little.</summary>
internal sealed class SampledFit
{
    /// <summary>A row within this many scales of a fit has a say in it.</summary>
    public const double Accepted = 3;

    // Enough rows to see a share of a few percent, and to refit.
    private const int LeastSample = 2000, SampleRowsPerCoefficient = 20;
    private const int RandomPurpose = 102;

    // A group that the sample misses is so small that it can steer the fit only from this many times further out.
    private const double ExtremeRatio = 5;
    private const int MostExtremesPerColumn = 10;

    public SampledFit(WorkingData working, Solution solution, int seed, Workers workers, int leastSample = LeastSample)
    {
        (Working, Solution, Workers) = (working, solution, workers);
        int sampleSize = Math.Max(leastSample, SampleRowsPerCoefficient * Size);
        IsSampled = RowCount > 2 * sampleSize;
        SamplePositions = IsSampled ? new RandomStream(seed, RandomPurpose).SpreadRows(RowCount, sampleSize) : [];
        Sample = IsSampled ? Rows.TakeRows(SamplePositions) : Rows;
    }

    public WorkingData Working { get; }

    public Solution Solution { get; }

    public Workers Workers { get; }

    public Matrix Rows => Working.Rows;

    public int RowCount => Rows.RowCount;

    public int Size => Working.Size;

    public double[] Coefficients => Solution.Coefficients;

    public double Scale => Solution.Scale;

    public bool IsSampled { get; }

    /// <summary>Empty unless <see cref="IsSampled"/>.</summary>
    public int[] SamplePositions { get; }

    /// <summary>All the rows, unless <see cref="IsSampled"/>.</summary>
    public Matrix Sample { get; }

    public static double[] Residuals(Matrix rows, ReadOnlySpan<double> coefficients)
    {
        double[] residuals = HugePages.Allocate(rows.RowCount);
        ResidualKernel.Compute(rows, 0, coefficients, rows[coefficients.Length], residuals);
        return residuals;
    }

    /// <summary>
    /// The root mean square of how far apart two fits are, over the rows within <paramref name="bound"/> of the first.
    /// </summary>
    public static double Separation(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double bound)
    {
        Span<double> gaps = stackalloc double[RowBlock.MostRows];
        (double length, int total) = (0, 0);
        for (int i = 0; i < first.Length;)
        {
            int count = 0;
            for (int end = Math.Min(first.Length, i + gaps.Length); i < end; i++)
            {
                gaps[count] = first[i] - second[i];
                count += Math.Abs(first[i]) <= bound ? 1 : 0;
            }

            (length, total) = (double.Hypot(length, Spans.Length(gaps[..count])), total + count);
        }

        return total == 0 ? 0 : length / Math.Sqrt(total);
    }

    /// <summary>
    /// The sample, and some rows that lie far outside it in a column. The largest value of each column is known, so this reads
    /// only the columns that have such rows.
    /// </summary>
    public int[] SampleAndExtremes()
    {
        List<int> added = [];
        var found = new int[MostExtremesPerColumn];
        foreach (int column in Working.NumericColumns())
        {
            double bound = ExtremeRatio * Spans.LargestMagnitude(Sample[column]);
            if (Working[column].Largest > bound)
            {
                added.AddRange(found.AsSpan(0, Positions.Between(Rows[column], bound, double.PositiveInfinity, found)));
            }
        }

        return added.Count == 0 ? SamplePositions : [.. SamplePositions.Union(added)];
    }

    /// <summary>The fit's residuals on some rows. Not to be written to.</summary>
    public double[] ResidualsOn(Matrix rows) => rows == Rows ? Solution.Residuals : Residuals(rows, Coefficients);
}
