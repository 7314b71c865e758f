using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Welsch's leverage weights π = (1 - h)/√h, from the diagonal of the weighted hat matrix.</summary>
internal sealed class LeverageWeights
{
    // Nearer to 1 than this, a hat value's distance from 1 is rounding.
    private const double LeastSlack = 1e-9;

    // Under Huber's ψ an outlier's falling weight lowers its h, which raises its π and so its pull, without bound.
    // Counting no weight as less than this bounds the pull, and changes nothing for residuals within about 40 scales.
    private const double LeastMonotoneWeight = 0.1;

    private readonly Matrix columns;
    private readonly double leastWeight;
    private readonly bool[] isFar;

    /// <summary>Starts from the unweighted hat matrix.</summary>
    public LeverageWeights(LinearFitter fitter, PsiFunction psi, bool isUpdated)
    {
        leastWeight = psi.IsRedescending ? 0 : LeastMonotoneWeight;
        columns = new Matrix(fitter.RowCount, 2);
        isFar = new bool[fitter.RowCount];
        foreach (int row in Enumerable.Range(0, fitter.Size).SelectMany(j => Positions.Beyond(fitter.Rows[j], 1e4)))
        {
            isFar[row] = true;
        }

        Reciprocals.Clear();
        fitter.RootWeights.Fill(1);
        fitter.Factorize();
        Compute(fitter, 1);
        IsUpdated = isUpdated;
    }

    public bool IsUpdated { get; }

    /// <summary>1/π for each row.</summary>
    private Span<double> Reciprocals => columns[0];

    /// <summary>r/π for each row. Valid until the next call.</summary>
    public Span<double> Adjust(ReadOnlySpan<double> residuals)
    {
        Span<double> adjusted = columns[1];
        for (int i = 0; i < adjusted.Length; i++)
        {
            adjusted[i] = double.IsFinite(Reciprocals[i]) ? residuals[i] * Reciprocals[i] : double.PositiveInfinity;
        }

        return adjusted;
    }

    /// <summary>Moves by some share towards the hat matrix of the fitter's last refit.</summary>
    public void Update(LinearFitter fitter, double share)
    {
        if (IsUpdated)
        {
            Compute(fitter, share);
        }
    }

    private void Compute(LinearFitter fitter, double share)
    {
        fitter.ComputeLeverages(columns, 1);
        Span<double> leverages = columns[1], roots = fitter.RootWeights, reciprocals = Reciprocals;
        for (int i = 0; i < leverages.Length; i++)
        {
            // A row at weight 0 has h = 0; it keeps its π, or it would come back in at the next step, for ever.
            if (roots[i] > 0)
            {
                double weight = roots[i] * roots[i], hat = weight * leverages[i];
                double extra = Math.Max(0, leastWeight - weight) * leverages[i];
                hat = (hat + extra) / (1 + extra);

                // At h = 1 the row is either alone in a factor level, and harmless, or a sentinel that holds the fit.
                double target = 1 - hat > LeastSlack ? Math.Sqrt(hat) / (1 - hat) : isFar[i] ? double.PositiveInfinity : 0;
                reciprocals[i] += share * (target - reciprocals[i]);
            }
        }
    }
}
