using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Welsch's leverage weights π = (1 - h)/√h, from the diagonal of the weighted hat matrix.</summary>
internal sealed class LeverageWeights
{
    // Nearer to 1 than this, a hat value's distance from 1 is rounding.
    private const double LeastSlack = 1e-9;

    // Under Huber's ψ an outlier's falling weight lowers its h, which raises its π and so its pull, without bound.
    // So beyond this many scales, a row's own hat value counts the weight that it would have at this distance.
    private const double GrossResidual = 40;

    private readonly Matrix kept, scratch;
    private readonly bool isMonotone;
    private readonly bool[] isFar;

    /// <summary>Starts from the unweighted hat matrix.</summary>
    public LeverageWeights(LinearFitter solver, PsiFunction psi, bool isUpdated)
    {
        isMonotone = !psi.IsRedescending;
        (kept, scratch) = (solver.Spare(0), solver.Spare(1));
        isFar = new bool[solver.RowCount];
        foreach (int row in Enumerable.Range(0, solver.Size).SelectMany(j => Positions.Beyond(solver.Rows[j], 1e4)))
        {
            isFar[row] = true;
        }

        Reciprocals.Clear();
        solver.RootWeights.Fill(1);
        solver.Factorize();
        Compute(solver, double.PositiveInfinity, share: 1);
        IsUpdated = isUpdated;
    }

    public bool IsUpdated { get; }

    /// <summary>1/π for each row.</summary>
    private Span<double> Reciprocals => kept[0];

    /// <summary>r/π for each row. Valid until the next call.</summary>
    public Span<double> Adjust(ReadOnlySpan<double> residuals)
    {
        Span<double> adjusted = scratch[0];
        for (int i = 0; i < adjusted.Length; i++)
        {
            adjusted[i] = double.IsFinite(Reciprocals[i]) ? residuals[i] * Reciprocals[i] : double.PositiveInfinity;
        }

        return adjusted;
    }

    /// <summary>Moves by some share towards the hat matrix of the solver's last refit, whose residuals it still holds.</summary>
    public void Update(IWeightedSolver solver, double scale, double share)
    {
        if (IsUpdated)
        {
            Compute(solver, isMonotone ? GrossResidual * scale : double.PositiveInfinity, share);
        }
    }

    private void Compute(IWeightedSolver solver, double gross, double share)
    {
        solver.ComputeLeverages(scratch);
        Span<double> leverages = scratch[0], roots = solver.RootWeights, residuals = solver.Residuals, reciprocals = Reciprocals;
        for (int i = 0; i < leverages.Length; i++)
        {
            // A row at weight 0 has h = 0; it keeps its π, or it would come back in at the next step, for ever.
            if (roots[i] > 0)
            {
                double weight = roots[i] * roots[i], hat = weight * leverages[i];
                double size = Math.Abs(residuals[i]);
                double extra = size > gross ? (Math.Min(1, weight * (size / gross)) - weight) * leverages[i] : 0;
                hat = (hat + extra) / (1 + extra);

                // At h = 1 the row is either alone in a factor level, and harmless, or a sentinel that holds the fit.
                double target = 1 - hat > LeastSlack ? Math.Sqrt(hat) / (1 - hat) : isFar[i] ? double.PositiveInfinity : 0;
                reciprocals[i] += share * (target - reciprocals[i]);
            }
        }
    }
}
