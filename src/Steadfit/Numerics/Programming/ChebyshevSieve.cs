namespace Steadfit.Numerics;

/// <summary>
/// The least largest residual of many rows. Few of them can touch the band's edge, so only the furthest are solved, and any that
/// then lie outside the band join them, until none does.
/// </summary>
internal static class ChebyshevSieve
{
    /// <summary>With fewer rows, an exchange that reads them all is cheap, and so is a copy of those that count.</summary>
    public const int FewestRows = 200_000;

    private const int RowsPerRound = 1000, MostRounds = 200;

    /// <summary>Moves the coefficients to an optimum. False if rounding kept it from proving that in time.</summary>
    /// <param name="fitter">The rows.</param>
    /// <param name="coefficients">The start, and then the result.</param>
    /// <param name="isMarked">Whether only the rows of root weight 1 count.</param>
    public static bool Solve(LinearFitter fitter, Span<double> coefficients, bool isMarked = false)
    {
        int[] members = [], furthest = new int[RowsPerRound];
        (double halfWidth, bool isOptimal) = (0, true);
        for (int round = 0; round < MostRounds; round++)
        {
            Span<double> residuals = fitter.ComputeResiduals(coefficients);
            if (isMarked)
            {
                Spans.Multiply(residuals, fitter.RootWeights, residuals);
            }

            double largest = Spans.LargestMagnitude(residuals);
            int worst = Positions.OfMagnitude(residuals, largest);
            if (largest <= halfWidth * (1 + ChebyshevSolver.Slack) || members.Contains(worst))
            {
                return isOptimal;
            }

            // Tied rows at the bound come in too, as far as there is room.
            double bound = fitter.Selector.SmallestMagnitude(residuals, fitter.RowCount - (RowsPerRound / 2));
            int count = Positions.Between(residuals, Math.Max(0, Math.BitDecrement(bound)), largest, furthest);
            members = [.. members.Union([worst, .. furthest.AsSpan(0, count)])];
            using var lease = new Lease();
            var chosen = new LinearFitter(fitter.Rows.TakeRows(members, lease), fitter.Workers);
            isOptimal = new ChebyshevSolver(chosen).Solve(coefficients);
            halfWidth = Spans.LargestMagnitude(chosen.ComputeResiduals(coefficients));
        }

        return false;
    }
}
