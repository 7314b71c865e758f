namespace Steadfit.Numerics;

/// <summary>
/// Factors a matrix's rows under weights that the caller writes to <see cref="RootWeights"/>: by Gram matrix and Cholesky
/// where that is accurate, by QR where not. The columns must be scaled so that typical entries are near 1.
/// It allocates nothing after the first call, and serves one caller at a time.
/// </summary>
internal sealed class RowFactorizer
{
    /// <summary>A column is dependent when so small a share of its length is left after the earlier columns.</summary>
    public const double DependentShare = 1e-11;

    private readonly Matrix rows, weights;
    private readonly Workers workers;
    private readonly RowChunks chunks;
    private readonly Triangle?[] partials;
    private readonly RowBlock?[] blocks;
    private readonly Action<int, int> reduceChunk;
    private Matrix? lastColumn;
    private bool usesQr;

    public RowFactorizer(Matrix rows, Workers workers, Lease? lease = null)
    {
        this.rows = rows;
        this.workers = workers;
        weights = lease?.Take(rows.RowCount, 1) ?? new Matrix(rows.RowCount, 1);
        chunks = new RowChunks(rows.RowCount);
        Factor = new Triangle(rows.ColumnCount);
        partials = new Triangle?[chunks.Count];
        partials[0] = Factor;
        blocks = new RowBlock?[Math.Min(workers.Count, chunks.Count)];
        reduceChunk = ReduceChunk;
    }

    /// <summary>The square root of each row's weight.</summary>
    public Span<double> RootWeights => weights[0];

    public Span<double> PaddedRootWeights => weights.Padded(0);

    public Triangle Factor { get; }

    /// <summary>
    /// Fills <see cref="Factor"/>, and returns the rank of the leading <paramref name="pivots"/> columns. Later columns are
    /// right-hand sides, whose own diagonal is defined only when <paramref name="isStable"/> asks for QR.
    /// <paramref name="last"/>, a one-column matrix, stands in for the last column.
    /// </summary>
    public int Factorize(int pivots, bool isStable = false, Matrix? last = null)
    {
        if (isStable || !Cholesky.TryFactor(Reduce(byQr: false, last), pivots))
        {
            Reduce(byQr: true, last);

            // A sentinel makes its column long without making the other rows' part in it any less real.
            double ordinaryLength = 1e3 * Spans.Length(RootWeights);
            for (int k = 0; k < pivots; k++)
            {
                if (Math.Abs(Factor[k, k]) <= DependentShare * Math.Min(Householder.ColumnLength(Factor, k), ordinaryLength))
                {
                    Householder.Drop(Factor, k);
                }
            }
        }

        return Factor.Rank(pivots);
    }

    /// <summary>Leaves the weighted Gram matrix in <see cref="Factor"/>, unfactored.</summary>
    public Triangle Gram() => Reduce(byQr: false, null);

    private Triangle Reduce(bool byQr, Matrix? last)
    {
        (usesQr, lastColumn) = (byQr, last);
        workers.For(chunks.Count, reduceChunk);
        for (int chunk = 1; chunk < chunks.Count; chunk++)
        {
            Triangle partial = partials[chunk]!;
            if (!byQr)
            {
                Factor.AddMultiple(1, partial);
                continue;
            }

            for (int k = 0; k < partial.Size; k++)
            {
                Householder.Absorb(Factor, partial.Row(k));
            }
        }

        return Factor;
    }

    private void ReduceChunk(int chunk, int worker)
    {
        RowBlock block =
            RowBlock.OfThread(rows.ColumnCount) ?? (blocks[worker] ??= new RowBlock(rows.RowCount, rows.ColumnCount));
        Triangle partial = partials[chunk] ??= new Triangle(rows.ColumnCount);
        Span<double> last = lastColumn is null ? rows.Padded(rows.ColumnCount - 1) : lastColumn.Padded(0);
        partial.Clear();
        (int start, int length) = chunks[chunk];
        for (int end = start + Simd.Pad(length); start < end; start += RowBlock.MostRows)
        {
            block.Fill(rows, start, weights.Padded(0)[start..Math.Min(end, start + RowBlock.MostRows)], last[start..]);
            if (usesQr)
            {
                Householder.Absorb(partial, block);
            }
            else
            {
                GramKernel.Accumulate(block, partial);
            }
        }
    }
}
