using Steadfit.Numerics;

namespace Steadfit.Plots;

/// <summary>The probabilities at which a probability plot places its rows.</summary>
internal static class PlottingPositions
{
    /// <summary>Each row's (i - ½)/n, where i is its rank. Ties rank in the order of the rows; NaN has no rank.</summary>
    public static double[] Of(int rowCount, Func<int, double> valueAt)
    {
        // The values first, and then the probabilities in their place. A NaN is sorted as the least, and is left as it is.
        double[] probabilities = HugePages.Allocate(rowCount), keys = HugePages.Allocate(rowCount);
        int defined = 0, rank = 0;
        for (int i = 0; i < rowCount; i++)
        {
            probabilities[i] = valueAt(i);
            keys[i] = double.MaxNumber(probabilities[i], double.NegativeInfinity);
            defined += double.IsNaN(probabilities[i]) ? 0 : 1;
        }

        foreach (int i in RadixSort.Order(keys))
        {
            probabilities[i] = double.IsNaN(probabilities[i]) ? double.NaN : (rank++ + 0.5) / defined;
        }

        return probabilities;
    }
}
