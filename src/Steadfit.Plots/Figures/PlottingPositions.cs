using Steadfit.Numerics;

namespace Steadfit.Plots;

/// <summary>The probabilities at which a probability plot places its rows.</summary>
internal static class PlottingPositions
{
    /// <summary>Each row's (i - ½)/n, where i is its rank. Ties rank in the order of the rows; NaN has no rank.</summary>
    public static double[] Of(int rowCount, Func<int, double> valueAt)
    {
        int[] order = Ranking.Order(rowCount, valueAt);
        int undefined = order.TakeWhile(i => double.IsNaN(valueAt(i))).Count();
        double[] probabilities = HugePages.Allocate(rowCount);
        for (int rank = 0; rank < rowCount; rank++)
        {
            probabilities[order[rank]] = rank < undefined ? double.NaN : (rank - undefined + 0.5) / (rowCount - undefined);
        }

        return probabilities;
    }
}
