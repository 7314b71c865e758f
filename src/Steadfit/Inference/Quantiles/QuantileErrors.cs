using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The residuals of a regression quantile, and what it takes to read them.</summary>
/// <param name="Working">The rows.</param>
/// <param name="Residuals">Times the roots of any prior weights.</param>
/// <param name="Quantile">The share of the errors that are below 0.</param>
/// <param name="Rounding">A residual up to this size is 0.</param>
/// <param name="ResponseStep">The usual gap between the response's values if it has only a few; otherwise 0.</param>
internal sealed record QuantileErrors(
    WorkingData Working, double[] Residuals, double Quantile, double Rounding, double ResponseStep)
{
    /// <summary>How many residuals the fit itself makes 0, which say nothing of the errors.</summary>
    public int ForcedCount => Working.ParameterCount;

    /// <summary>The standard deviation of the indicator that an error is negative.</summary>
    public double SignDeviation => Math.Sqrt(Quantile * (1 - Quantile));

    public double RootAt(int row) => Working.RootWeights?[row] ?? 1;

    public double Unweighted(int row) => Residuals[row] / RootAt(row);

    /// <summary>-1 below the fit, 0 on it and 1 above.</summary>
    public int SideOf(int row) => Math.Abs(Residuals[row]) <= Rounding ? 0 : Math.Sign(Residuals[row]);

    public int CountBelow() => Residuals.Length - (int)Spans.Sum(Residuals, new Above(Math.BitDecrement(-Rounding)));

    public int CountOnFit() => Math.Max(ForcedCount, Spans.CountWithin(Residuals, Rounding));

    /// <summary>The residuals without the <see cref="ForcedCount"/> smallest.</summary>
    public ArraySegment<double> Unforced()
    {
        // Each mark is read before a residual takes its place.
        double[] free = HugePages.Allocate(Residuals.Length);
        new Selector(Residuals.Length).Trim(Residuals, ForcedCount, free);
        int count = 0;
        for (int i = 0; i < free.Length; i++)
        {
            if (free[i] == 0)
            {
                free[count++] = Residuals[i];
            }
        }

        return new ArraySegment<double>(free, 0, count);
    }

    /// <summary>The sum of the check function.</summary>
    public double Loss()
    {
        if (Working.RootWeights is null)
        {
            return Spans.Sum(Residuals, new Check(Quantile));
        }

        double sum = 0;
        for (int i = 0; i < Residuals.Length; i++)
        {
            sum += RootAt(i) * Math.Max(Quantile * Residuals[i], (Quantile - 1) * Residuals[i]);
        }

        return sum;
    }
}
