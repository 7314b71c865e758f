using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The rows paired half the data apart, for slopes along one combination of the predictors.</summary>
internal sealed class PairedSlopes
{
    private readonly List<(int First, int Second, double Run)> pairs = [];
    private readonly double[] slopes;

    public PairedSlopes(Matrix rows, double[] direction, bool isSorted)
    {
        var x = new double[rows.RowCount];
        ResidualKernel.Compute(rows, 0, Array.ConvertAll(direction, value => -value), [], x);
        int[] order = [.. Enumerable.Range(0, x.Length)];
        if (isSorted || !Pair(x, order, x.Length / 2))
        {
            // In a balanced design every pair in file order may be equal. Sorted, the first and last rows differ.
            order = [.. order.OrderBy(row => x[row])];
            _ = Pair(x, order, x.Length / 2) || Pair(x, order, (x.Length + 1) / 2);
        }

        slopes = [.. pairs.Select(pair => pair.Run)];
        TypicalRun = slopes.Length == 0 ? 0 : new Selector(slopes.Length).MedianMagnitude(slopes);
    }

    public double TypicalRun { get; }

    public double Median(ReadOnlySpan<double> residuals, Selector selector)
    {
        for (int k = 0; k < slopes.Length; k++)
        {
            (int first, int second, double run) = pairs[k];
            slopes[k] = Math.Clamp((residuals[second] - residuals[first]) / run, -1e300, 1e300);
        }

        return slopes.Length == 0 ? 0 : selector.Median(slopes);
    }

    private bool Pair(double[] x, int[] order, int gap)
    {
        for (int i = 0; i < x.Length / 2; i++)
        {
            (int first, int second) = (order[i], order[i + gap]);
            if (Math.Abs(x[second] - x[first]) > 1e-13 * (Math.Abs(x[first]) + Math.Abs(x[second])))
            {
                pairs.Add((first, second, x[second] - x[first]));
            }
        }

        return pairs.Count > 0;
    }
}
