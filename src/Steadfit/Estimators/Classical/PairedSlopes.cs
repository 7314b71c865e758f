using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The rows paired half the data apart, for slopes along one combination of the predictors.</summary>
internal sealed class PairedSlopes
{
    // For each pair, how far apart its rows are; 0 if they are equal, and so give no slope.
    private readonly double[] runs;
    private readonly int[]? order;
    private int gap;

    /// <param name="x">Each row's place along the combination.</param>
    /// <param name="isSorted">Whether to pair them in that order, and not in the file's.</param>
    /// <param name="selector">For as many values.</param>
    /// <param name="scratch">Room for half as many.</param>
    public PairedSlopes(ReadOnlySpan<double> x, bool isSorted, Selector selector, Span<double> scratch)
    {
        runs = new double[x.Length / 2];
        if (isSorted || !Pair(x, x.Length / 2))
        {
            // In a balanced design every pair in file order may be equal. Sorted, the first and last rows differ.
            double[] places = [.. x];
            order = [.. Enumerable.Range(0, x.Length).OrderBy(row => places[row])];
            _ = Pair(x, x.Length / 2) || Pair(x, (x.Length + 1) / 2);
        }

        int count = 0;
        foreach (double run in runs)
        {
            (scratch[count], count) = (run, count + (run == 0 ? 0 : 1));
        }

        TypicalRun = count == 0 ? 0 : selector.MedianMagnitude(scratch[..count]);
    }

    public double TypicalRun { get; }

    public double Median(ReadOnlySpan<double> residuals, Selector selector, Span<double> scratch)
    {
        int count = 0;
        for (int k = 0; k < runs.Length; k++)
        {
            if (runs[k] != 0)
            {
                scratch[count++] = Math.Clamp((residuals[RowAt(k + gap)] - residuals[RowAt(k)]) / runs[k], -1e300, 1e300);
            }
        }

        return count == 0 ? 0 : selector.Median(scratch[..count]);
    }

    private int RowAt(int place) => order?[place] ?? place;

    private bool Pair(ReadOnlySpan<double> x, int placesApart)
    {
        gap = placesApart;
        for (int k = 0; k < runs.Length; k++)
        {
            (double first, double second) = (x[RowAt(k)], x[RowAt(k + gap)]);
            runs[k] = Math.Abs(second - first) > 1e-13 * (Math.Abs(first) + Math.Abs(second)) ? second - first : 0;
        }

        return runs.AsSpan().ContainsAnyExcept(0.0);
    }
}
