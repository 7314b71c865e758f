using System.Buffers;
using Steadfit.Diagnostics;
using Steadfit.Numerics;

namespace Steadfit.Plots;

/// <summary>The least and the greatest of each order statistic over simulated normal responses on the same predictors.</summary>
internal sealed record Envelope(Point[] Lower, Point[] Upper)
{
    private const int Simulations = 19;
    private const int MostRanks = 150;
    private const int RandomPurpose = 201;

    /// <summary>Of the half-normal law.</summary>
    public static double Quantile(double probability) => -Distributions.NormalQuantile((1 - probability) / 2);

    public double UpperAt(double probability)
    {
        double quantile = Quantile(probability);
        return Upper.FirstOrDefault(point => point.X >= quantile, Upper[^1]).Y;
    }

    /// <summary>For the jackknifed residuals' size, and for that of DFFITS times a factor.</summary>
    public static (Envelope Residuals, Envelope Influence) Simulate(PlottedFit plotted, double factor)
    {
        plotted.Begin("Simulating envelopes");
        LeaveOneOut design = plotted.Classical.Design;
        int[] rows = RowSets.Where(plotted.Data.RowCount, i => !double.IsNaN(plotted.Classical.Jackknifed.At(i)));
        int[] ranks = Ranks(rows.Length);
        var samples = new (double[] Residuals, double[] Influence)[Simulations];
        var scratch = new (double[] Response, double[] Jackknifed)?[plotted.Workers.Count];
        plotted.Workers.For(Simulations, (run, worker) =>
        {
            var random = new RandomStream(plotted.Fit.Options.Seed, RandomPurpose, run);
            (double[] response, double[] jackknifed) =
                scratch[worker] ??= (HugePages.Allocate(plotted.Data.RowCount), HugePages.Allocate(plotted.Data.RowCount));
            foreach (ref double value in response.AsSpan())
            {
                value = random.NextNormal();
            }

            design.Jackknife(response, jackknifed);

            // Both are spent, and no row is written before it is read.
            Span<double> residuals = response.AsSpan(0, rows.Length), influence = jackknifed.AsSpan(0, rows.Length);
            for (int k = 0; k < rows.Length; k++)
            {
                residuals[k] = Math.Abs(jackknifed[rows[k]]);
                influence[k] = factor * residuals[k] * Math.Sqrt(design.Hat[rows[k]]) / design.RootComplement[rows[k]];
            }

            samples[run] = (OrderStatistics(residuals, ranks), OrderStatistics(influence, ranks));
        });
        return (Span([.. samples.Select(sample => sample.Residuals)]), Span([.. samples.Select(sample => sample.Influence)]));

        Envelope Span(double[][] runs) => new(
            [.. ranks.Select((rank, k) => new Point(Quantile((rank + 0.5) / rows.Length), runs.Min(run => run[k])))],
            [.. ranks.Select((rank, k) => new Point(Quantile((rank + 0.5) / rows.Length), runs.Max(run => run[k])))]);
    }

    /// <summary>All of a few; of many, evenly spaced along the quantile axis.</summary>
    private static int[] Ranks(int count) => count <= MostRanks ? [.. Enumerable.Range(0, count)] :
    [
        .. Enumerable.Range(0, MostRanks + 1)
            .Select(step => (2 * Distributions.NormalCdf(Quantile(1 - (0.5 / count)) * step / MostRanks)) - 1)
            .Select(probability => Math.Min((int)(probability * count), count - 1)).Distinct(),
    ];

    /// <summary>
    /// Of values that are not negative, to one part in a thousand. Counting by leading bits is far faster than sorting.
    /// </summary>
    internal static double[] OrderStatistics(ReadOnlySpan<double> values, int[] ranks)
    {
        const int DroppedBits = 14;
        int[] counts = ArrayPool<int>.Shared.Rent((int.MaxValue >> DroppedBits) + 1);
        Array.Clear(counts);
        foreach (double value in values)
        {
            counts[(BitConverter.SingleToInt32Bits((float)value) & int.MaxValue) >> DroppedBits]++;
        }

        var statistics = new double[ranks.Length];
        for (int k = 0, bin = 0, upToBin = counts[0]; k < ranks.Length; k++)
        {
            while (upToBin <= ranks[k])
            {
                upToBin += counts[++bin];
            }

            statistics[k] = BitConverter.Int32BitsToSingle((bin << DroppedBits) + (1 << (DroppedBits - 1)));
        }

        ArrayPool<int>.Shared.Return(counts);
        return statistics;
    }
}
