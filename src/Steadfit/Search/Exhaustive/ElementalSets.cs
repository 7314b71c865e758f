using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// Visits every nonsingular set of p rows with its exact fit. Sets that share rows share the work of those rows.
/// </summary>
internal static class ElementalSets
{
    public static void Visit(LinearFitter fitter, int first, Action<Basis, double[]> visit)
    {
        int size = fitter.Size;
        Basis[] bases = [.. Enumerable.Range(0, size + 1).Select(_ => new Basis(size))];
        double[][] fits = [.. Enumerable.Range(0, size + 1).Select(_ => new double[size])];
        double[] values = new double[size], shares = new double[size];
        Extend(0, first);

        void Extend(int depth, int row)
        {
            fitter.Rows.CopyRow(row, values);
            bases[depth].Express(values, shares);
            int slot = bases[depth].BestEmptySlot(shares);
            if (slot < 0)
            {
                return;
            }

            (Basis basis, double[] fit) = (bases[depth + 1], fits[depth + 1]);
            bases[depth].CopyTo(basis);
            basis.Exchange(slot, row, shares);
            fits[depth].CopyTo(fit, 0);
            Spans.AddMultiple(fit, fitter.Response[row] - Spans.Dot(values, fit), basis[slot]);
            if (depth + 1 == size)
            {
                visit(basis, fit);
                return;
            }

            fitter.Workers.Cancellation.ThrowIfCancellationRequested();
            for (int next = row + 1; next <= fitter.RowCount - size + depth + 1; next++)
            {
                Extend(depth + 1, next);
            }
        }
    }
}
