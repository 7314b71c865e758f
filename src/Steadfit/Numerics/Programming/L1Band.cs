namespace Steadfit.Numerics;

/// <summary>
/// Solves a regression quantile on the rows that might still change sign, with all the others summed into one row. If none of
/// those has changed sign after all, the answer is the optimum of all the rows.
/// </summary>
internal sealed class L1Band(LinearFitter fitter, double quantile)
{
    private const int MostRounds = 20;

    // If the band has fewer rows than this for each that flipped, it was too narrow to say anything.
    private const int LeastRowsPerFlip = 4;

    private readonly double tilt = (2 * quantile) - 1;

    public LinearFitter Fitter => fitter;

    /// <summary>If set, only the rows marked 1 count.</summary>
    public Matrix? Marks { get; init; }

    private Span<double> Distances => fitter.Spare(0)[0];

    /// <summary>Each row's, to any scale, by the factor of all the rows or of a sample. It must precede each solve.</summary>
    public void MeasureLeverages(Triangle factor) => fitter.ComputeLeverages(factor, fitter.Spare(0));

    /// <summary>Of those just measured.</summary>
    public double LargestLeverage() => Spans.LargestMagnitude(Distances);

    /// <param name="coefficients">Near the optimum; and then the optimum, unless the result is false.</param>
    /// <param name="near">The number of rows in the first band.</param>
    /// <param name="solve">Moves coefficients from 0 to the optimum of some rows, and says whether it could.</param>
    public bool TrySolve(Span<double> coefficients, int near, Func<Matrix, double[], bool> solve)
    {
        // A row of high leverage moves far for a small change of the fit, so it counts as nearer.
        Span<double> scores = fitter.RootWeights;
        Spans.Map(Distances, default(ReciprocalRoot), Distances);
        Spans.Multiply(fitter.ComputeResiduals(coefficients), Distances, Distances);
        int counted = Marks is null ? fitter.RowCount : PutUnmarkedOutOfReach(Marks[0]);
        for (int round = 0; near < counted / 2 && round < MostRounds; round++)
        {
            double reach = fitter.Selector.SmallestMagnitude(Distances, near);
            if (!(reach < double.MaxValue))
            {
                break;
            }

            var band = new int[Spans.CountWithin(Distances, reach)];
            Positions.Between(Distances, -1, reach, band);
            var trial = new double[fitter.Size];
            bool isOptimal = SolveReduced(band, trial, solve);
            Spans.AddMultiple(trial, 1, coefficients);
            Spans.Multiply(fitter.ComputeResiduals(trial), scores, scores);
            Spans.Map(scores, default(Negative), scores);
            int[] flipped = Positions.Beyond(scores, 0);
            if (flipped.Length == 0)
            {
                trial.CopyTo(coefficients);
                return isOptimal && Array.TrueForAll(trial, double.IsFinite);
            }

            bool isFew = flipped.Length < near / LeastRowsPerFlip;
            foreach (int row in isFew ? flipped : [])
            {
                Distances[row] = 0;
            }

            near = isFew ? band.Length + flipped.Length : 2 * band.Length;
            fitter.ComputeResiduals(coefficients);
        }

        return false;
    }

    /// <summary>Returns the number of the others.</summary>
    private int PutUnmarkedOutOfReach(ReadOnlySpan<double> marks)
    {
        Spans.Map(marks, new Within(0), fitter.RootWeights);
        Spans.Map(Distances, new Deviation(0), Distances);
        Spans.AddMultiple(Distances, double.MaxValue, fitter.RootWeights);
        return marks.Length - Spans.CountWithin(marks, 0);
    }

    /// <summary>Leaves in the fitter's weights the score assumed for each row outside the band, and 0 inside.</summary>
    private bool SolveReduced(int[] band, double[] correction, Func<Matrix, double[], bool> solve)
    {
        using var lease = new Lease();
        int size = fitter.Size;
        Matrix reduced = lease.Take(band.Length + 1, size + 1);
        fitter.CopyRows(band, reduced);
        Span<double> scores = fitter.RootWeights, residuals = fitter.Residuals, response = reduced[size];
        Spans.Map(residuals, default(Sign), scores);
        Spans.Map(scores, new Affine(1, tilt), scores);
        if (Marks is not null)
        {
            Spans.Multiply(scores, Marks[0], scores);
        }

        for (int i = 0; i < band.Length; i++)
        {
            (scores[band[i]], response[i]) = (0, residuals[band[i]]);
        }

        // The summed row has a positive residual, which the objective will weigh by 1 + tilt.
        double[] sums = fitter.SumRows();
        for (int j = 0; j < size; j++)
        {
            reduced[band.Length, j] = sums[j] / (1 + tilt);
        }

        response[band.Length] = Math.Min(1e300, Spans.Dot(scores, residuals) / (1 + tilt));
        return solve(reduced, correction);
    }
}
