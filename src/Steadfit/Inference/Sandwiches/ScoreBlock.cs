using Steadfit.Numerics;

namespace Steadfit;

/// <summary>A cache-sized run of rows as the covariances see them. Every column is padded with zeros.</summary>
internal sealed class ScoreBlock(int capacity, int size)
{
    private readonly Matrix values = new(capacity, 7);
    private readonly RowBlock whitened = new(capacity, size), weighted = new(capacity, size);

    /// <summary>The whitened predictors z, with Σwzz' = I; 0 in a row that has no say.</summary>
    public Matrix Columns => whitened.Values;

    public int First { get; set; }

    public int Count
    {
        get;
        set => whitened.Truncate(field = value);
    }

    /// <summary>Room for a column for each coefficient, and one more.</summary>
    public Matrix Projections => field ??= new(capacity, size + 1);

    public Span<double> RootWeights => Padded(0);

    public Span<double> Scores => Padded(1);

    public Span<double> Slopes => Padded(2);

    /// <summary>The diagonal of the weighted hat matrix.</summary>
    public Span<double> Leverages => Padded(3);

    public Span<double> Scratch => Padded(4);

    public Span<double> OtherScratch => Padded(5);

    public Span<double> ThirdScratch => Padded(6);

    public Span<double> Column(int k) => whitened[k];

    /// <summary>Adds Σ factor zz', for factors of either sign.</summary>
    public void AddSignedTo(Triangle gram, ReadOnlySpan<double> factors)
    {
        weighted.FillSigned(Columns, 0, factors);
        GramKernel.AccumulateSigned(weighted, Columns, 0, gram);
    }

    /// <summary>Adds Σ root² zz'.</summary>
    public void AddTo(Triangle gram, ReadOnlySpan<double> roots)
    {
        if (Spans.Sum(roots, new Deviation(0)) != 0)
        {
            weighted.Fill(Columns, 0, roots, Column(size - 1));
            GramKernel.Accumulate(weighted, gram);
        }
    }

    /// <summary>Adds Σ factor z.</summary>
    public void AddTo(Span<double> sum, ReadOnlySpan<double> factors) => ColumnSums.Add(Columns, 0, factors, sum);

    private Span<double> Padded(int column) => values.Padded(column)[..Simd.Pad(Count)];
}
