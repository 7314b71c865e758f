namespace Steadfit.Numerics;

/// <summary>
/// Completes a fit to rows that have lost rank, as when a subset holds no row of a rare factor level. Along a direction
/// that those rows do not see, the fit moves to the median of the rows that do, so that no coefficient is lost.
/// </summary>
internal sealed class FreeDirections(Matrix rows)
{
    private const double VisibleShare = 1e-7;

    private readonly Matrix scratch = new(rows.RowCount, 3);
    private readonly double[] direction = new double[rows.ColumnCount - 1];

    public void Settle(Triangle factor, Span<double> coefficients, Selector selector)
    {
        Span<double> residuals = scratch[0], rates = scratch[1], moves = scratch[2];
        ResidualKernel.Compute(rows, 0, coefficients, rows.Padded(direction.Length), scratch.Padded(0));
        for (int column = 0; column < direction.Length; column++)
        {
            if (!factor.IsDependent(column))
            {
                continue;
            }

            Span<double> free = direction.AsSpan(0, column + 1);
            factor.Regress(column, free[..column]);
            free[column] = -1;
            double visible = VisibleShare * Spans.LargestMagnitude(free);
            foreach (ref double entry in free)
            {
                // Rounding in the direction, times a sentinel, would make a row seem to see it.
                entry = Math.Abs(entry) < 1e-6 * visible ? 0 : entry;
            }

            ResidualKernel.Compute(rows, 0, free, [], scratch.Padded(1));
            int count = 0;
            for (int i = 0; i < rates.Length; i++)
            {
                if (Math.Abs(rates[i]) > visible)
                {
                    moves[count++] = Math.Clamp(-residuals[i] / rates[i], -1e300, 1e300);
                }
            }

            if (count > 0)
            {
                // The lower median fits one of the rows exactly.
                double move = selector.Smallest(moves[..count], (count + 1) / 2);
                Spans.AddMultiple(coefficients[..free.Length], move, free);
                ResidualKernel.Compute(rows, 0, coefficients, rows.Padded(direction.Length), scratch.Padded(0));
            }
        }
    }
}
