namespace Steadfit.Numerics;

/// <summary>
/// The weighted solve on a dense matrix whose last column is the response. It allocates nothing while the rows keep their rank.
/// </summary>
internal sealed class LinearFitter : IWeightedSolver
{
    private readonly Matrix residuals;
    private readonly RowChunks chunks;
    private readonly RowFactorizer factorizer;
    private readonly double[] current, step;
    private readonly Action<int, int> computeChunk;
    private readonly Lease? lease;
    private Matrix?[]? spares;
    private FreeDirections? freeDirections;

    public LinearFitter(Matrix rows, Workers workers, Matrix? columnForResiduals = null, Lease? lease = null)
    {
        (Rows, this.lease) = (rows, lease);

        // Below this, a pass is over before another thread wakes.
        Workers = (long)rows.RowCount * rows.ColumnCount < 60_000 ? workers.Sequential : workers;
        residuals = columnForResiduals ?? lease?.Take(rows.RowCount, 1) ?? new Matrix(rows.RowCount, 1);
        chunks = new RowChunks(rows.RowCount);
        factorizer = new RowFactorizer(rows, Workers, lease);
        Selector = new Selector(rows.RowCount);
        current = new double[Size];
        step = new double[Size];
        computeChunk = ComputeChunk;
    }

    public Matrix Rows { get; }

    public Workers Workers { get; }

    public Selector Selector { get; }

    public int RowCount => Rows.RowCount;

    public int Size => Rows.ColumnCount - 1;

    /// <summary>The parameters that were swept out of the rows beforehand.</summary>
    public int AbsorbedCount { get; set; }

    public int ParameterCount => Size + AbsorbedCount;

    public int LoneRowCount { get; init; }

    public Span<double> Response => Rows[Size];

    public Span<double> Residuals => residuals[0];

    public ReadOnlySpan<double> FreeResiduals => Residuals;

    public Span<double> PaddedResiduals => residuals.Padded(0);

    public Span<double> RootWeights => factorizer.RootWeights;

    public Span<double> PaddedRootWeights => factorizer.PaddedRootWeights;

    public Triangle Factor => factorizer.Factor;

    /// <summary>One of three more columns, so that the stages of a fit need none of their own. It starts undefined.</summary>
    public Matrix Spare(int index) => (spares ??= new Matrix?[3])[index] ??= lease?.Take(RowCount, 1) ?? new Matrix(RowCount, 1);

    public Span<double> ComputeResiduals(ReadOnlySpan<double> coefficients)
    {
        coefficients.CopyTo(current);
        Workers.For(chunks.Count, computeChunk);
        return Residuals;
    }

    /// <summary>Gives weight 1 to the <paramref name="count"/> smallest residuals and 0 to the rest.</summary>
    public Trimming KeepSmallest(int count) => Selector.Trim(Residuals, count, RootWeights);

    public int Refit(Span<double> coefficients, bool isStable = false)
    {
        int rank = factorizer.Factorize(Size, isStable);
        Factor.Regress(Size, coefficients);
        return Complete(coefficients, rank);
    }

    public int Correct(Span<double> coefficients, double share = 1)
    {
        int rank = factorizer.Factorize(Size, isStable: false, residuals);
        Factor.Regress(Size, step);
        for (int j = 0; j < step.Length; j++)
        {
            coefficients[j] += share * step[j];
        }

        return Complete(coefficients, rank);
    }

    public int Factorize(bool isStable = false) => factorizer.Factorize(Size, isStable);

    /// <summary>The weighted Gram matrix of the predictors and the response, in place of <see cref="Factor"/>.</summary>
    public Triangle Gram() => factorizer.Gram();

    /// <summary>Copies many rows out, a column to a thread.</summary>
    public void CopyRows(int[] chosen, Matrix destination) =>
        Workers.For(Rows.ColumnCount, (column, _) => Rows.CopyRows(chosen, destination, column));

    /// <summary>-X <paramref name="direction"/>: how the residuals change along it.</summary>
    public void ComputeChanges(double[] direction, Matrix changes, int column = 0) => Workers.For(chunks.Count, (chunk, _) =>
    {
        (int start, int length) = chunks[chunk];
        ResidualKernel.Compute(Rows, start, direction, [], changes.Padded(column).Slice(start, Simd.Pad(length)));
    });

    /// <summary>X'v, for a v that the caller has written to <see cref="RootWeights"/>.</summary>
    public double[] SumRows()
    {
        var sums = new double[Size];
        Workers.For(Size, (j, _) => sums[j] = Spans.Dot(PaddedRootWeights, Rows.Padded(j)));
        return sums;
    }

    public void ComputeLeverages(Matrix leverages, int column = 0) => ComputeLeverages(Factor, leverages, column);

    /// <summary>The same from the factor of other rows.</summary>
    public void ComputeLeverages(Triangle factor, Matrix leverages, int column = 0)
    {
        var inverse = new double[Triangle.PackedLength(Size)];
        factor.Invert(Size, inverse);
        Workers.For(chunks.Count, (chunk, _) =>
        {
            (int start, int length) = chunks[chunk];
            LeverageKernel.Compute(Rows, start, inverse, Size, leverages.Padded(column).Slice(start, Simd.Pad(length)));
        });
    }

    private int Complete(Span<double> coefficients, int rank)
    {
        if (rank < Size)
        {
            (freeDirections ??= new FreeDirections(Rows)).Settle(Factor, coefficients, Selector);
        }

        return rank;
    }

    private void ComputeChunk(int chunk, int worker)
    {
        (int start, int length) = chunks[chunk];
        ResidualKernel.Compute(Rows, start, current, Rows.Padded(Size)[start..], PaddedResiduals.Slice(start, Simd.Pad(length)));
    }
}
