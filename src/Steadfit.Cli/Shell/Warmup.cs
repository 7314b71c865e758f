namespace Steadfit.Cli;

/// <summary>
/// The vector kernels are compiled for the processor on first use, which takes longer than a small fit. A toy fit on
/// a spare core has that done while the arguments and the file are read.
/// </summary>
internal static class Warmup
{
    private const int Rows = 24;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(FitToyData) { IsBackground = true }.Start();
        }
    }

    internal static void FitToyData()
    {
        double[] x = new double[3 * Rows], y = new double[Rows];
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = Math.Sin(i * i);
            y[i / 3] += x[i] + (i < 3 ? 5 : Math.Cos(i * i * i) / 4);
        }

        RegressionFit fit =
            new MMEstimator { Start = new SEstimator { Starts = 5 } }
                .Fit(RegressionData.FromRowMajor(x, 3, y), new FitOptions { MaxThreads = 1 });
        _ = fit.Summary();
    }
}
