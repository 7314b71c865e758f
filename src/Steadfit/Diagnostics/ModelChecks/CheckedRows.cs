using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// The rows on which a model is checked: all of them, or of many a sample. A fault that a sample of this size cannot show is too
/// small to matter.
/// </summary>
internal sealed class CheckedRows
{
    private const int LeastSample = 3000, RowsPerCoefficient = 20;
    private const int RandomPurpose = 103;

    // Over the absorbed factors in turn. What is left of their effects by then cannot mislead a test.
    private const int Sweeps = 8;

    private readonly Grouping[] absorbed;

    /// <param name="fit">Gives the data.</param>
    /// <param name="leftOut">The ascending positions of a group that is known to be foreign.</param>
    /// <param name="workers">For the refits.</param>
    public CheckedRows(RegressionFit fit, int[] leftOut, Workers workers)
    {
        (Fit, Workers) = (fit, workers);
        int rows = fit.Working.RowCount, most = Math.Max(LeastSample, RowsPerCoefficient * fit.Working.Size);
        IsComplete = rows <= 2 * most;

        Absorption? absorption = fit.Working.Absorption;
        int[] excluded = absorption is null ? leftOut : [.. leftOut.Union(absorption.LoneRows).Order()];
        Positions = IsComplete ? RowSets.AllBut(rows, excluded)
            : [.. (absorption?.Main.SampleOfLevels(most, fit.Options.Seed) ?? InPairs(rows, most, fit.Options.Seed))
                .Except(excluded)];
        Rows = Positions.Length == rows ? fit.Working.Rows : fit.Working.Rows.TakeRows(Positions);
        absorbed = Array.ConvertAll(fit.Data.Absorbed, factor => Grouping.Of("", Count, i => factor.Codes[Positions[i]]));
        Roots = Array.ConvertAll(Positions, i => fit.Working.RootWeights?[i] ?? 1);
        Covariates = Diagnostics.Covariates.Of(fit, Positions).FindAll(covariate => !covariate.IsIdentifier);
    }

    public RegressionFit Fit { get; }

    public Workers Workers { get; }

    public bool IsComplete { get; }

    /// <summary>Ascending.</summary>
    public int[] Positions { get; }

    /// <summary>Those rows of the working data.</summary>
    public Matrix Rows { get; }

    /// <summary>The roots of their prior weights, by which <see cref="Rows"/> are multiplied.</summary>
    public double[] Roots { get; }

    public List<Covariate> Covariates { get; }

    public Neighbours Neighbours => field ??= new Neighbours(Positions);

    public int Count => Positions.Length;

    /// <summary>The share of the rows' degrees of freedom that absorbed effects leave.</summary>
    public double FreeShare => 1 - ((double)(Fit.Working.ParameterCount - Fit.Working.Size) / Fit.Working.RowCount);

    /// <summary>The fitted values of a fit of the model's own response, or of any other in working units.</summary>
    public Covariate FittedOf(BulkFit fit, bool isOwnResponse)
    {
        double[] values = fit.Fitted();
        var own = new double[Count];
        ResidualKernel.Compute(Rows, 0, Array.ConvertAll(Fit.Solution.Coefficients, value => -value), [], own);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] /= Roots[i];
            if (isOwnResponse)
            {
                // The change from the fit itself, whose own fitted values hold any offset and absorbed effects.
                values[i] = Fit.FittedValueAt(Positions[i]) + ((values[i] - (own[i] / Roots[i])) * Fit.Working.Response.Unit);
            }
        }

        return new Covariate("the fitted value", SpreadTerms.Fitted, values);
    }

    /// <summary>Turns values into a column like those of a fit: weighted, and free of the absorbed effects in its bulk.</summary>
    public void ToColumn(ReadOnlySpan<double> values, BulkFit fit, Span<double> column)
    {
        Spans.Multiply(values, Roots, column);
        for (int sweep = 0; sweep < (absorbed.Length > 1 ? Sweeps : 1) * absorbed.Length; sweep++)
        {
            Grouping factor = absorbed[sweep % absorbed.Length];
            double[] sums = new double[factor.Count], weights = new double[factor.Count];
            for (int i = 0; i < Count; i++)
            {
                double weight = fit.RootWeights[i] * fit.RootWeights[i] * Roots[i];
                sums[factor.Codes[i]] += weight * column[i];
                weights[factor.Codes[i]] += weight * Roots[i];
            }

            for (int i = 0; i < Count; i++)
            {
                column[i] -= weights[factor.Codes[i]] > 0 ? Roots[i] * sums[factor.Codes[i]] / weights[factor.Codes[i]] : 0;
            }
        }
    }

    /// <summary>A fit's rows with some columns put before the response, and perhaps one left out.</summary>
    public Matrix Extend(BulkFit fit, IReadOnlyList<double[]> added, int? without = null)
    {
        Matrix rows = fit.Rows;
        int[] kept = [.. Enumerable.Range(0, rows.ColumnCount - 1).Where(j => j != without)];
        var extended = new Matrix(Count, kept.Length + added.Count + 1);
        for (int j = 0; j < kept.Length; j++)
        {
            rows[kept[j]].CopyTo(extended[j]);
        }

        for (int k = 0; k < added.Count; k++)
        {
            ToColumn(added[k], fit, extended[kept.Length + k]);
        }

        rows[rows.ColumnCount - 1].CopyTo(extended[extended.ColumnCount - 1]);
        return extended;
    }

    /// <summary>In pairs, so that neighbours can be compared.</summary>
    private static IEnumerable<int> InPairs(int rowCount, int count, int seed) => new RandomStream(seed, RandomPurpose)
        .SpreadRows(rowCount / 2, count / 2).SelectMany(pair => new[] { 2 * pair, (2 * pair) + 1 });
}
