namespace Steadfit.Numerics;

/// <summary>
/// Exact least absolute deviations, or any other regression quantile, for any number of rows. For many rows, a fit that is near
/// the optimum tells on which side most of them will end, and only a band of the others is solved (Portnoy and Koenker, 1997).
/// For very many, a sample gives that fit, and the band is itself a problem of many rows.
/// </summary>
internal sealed class L1Solver(Matrix rows, Workers workers, double quantile = 0.5)
{
    private const int MostRowsForSimplex = 2000, LeastRowsPerBandRow = 3;

    // The band about a sample's fit reaches this many standard errors of a fitted value to each side. Few rows cross from beyond.
    private const double BandReach = 3.5;

    // A sample must save most of the work, and have enough rows beyond the quantile for its error to be about normal.
    private const int LeastRowsPerSampled = 4, LeastBeyondPerColumn = 8;

    // A row so remote from a sample, such as a sentinel, decides the fit by itself, and the sample's is no start for that.
    private const double MostLeverageBySample = 1e10;

    private readonly int bandSize = (int)((3 * Math.Sqrt((double)rows.RowCount * rows.ColumnCount)) + (10 * rows.ColumnCount));
    private L1Simplex? simplex;
    private LinearFitter? fitter;

    /// <summary>Works in the buffers of a fitter that the caller already has, and in its first two spare columns.</summary>
    public L1Solver(LinearFitter shared, double quantile)
        : this(shared.Rows, shared.Workers, quantile) => fitter = shared;

    /// <summary>False for a band, whose start is already better than a sample's fit.</summary>
    private bool MaySample { get; init; } = true;

    /// <summary>Moves the coefficients to an optimal vertex. False if rounding kept it from proving that in time.</summary>
    public bool Solve(Span<double> coefficients)
    {
        if (rows.RowCount > Math.Max(MostRowsForSimplex, LeastRowsPerBandRow * bandSize))
        {
            var band = new L1Band(fitter ??= new LinearFitter(rows, workers), quantile);
            if (TryFromSample(band, coefficients) || TryFromAllRows(band, fitter, coefficients))
            {
                return true;
            }
        }

        return (simplex ??= new L1Simplex(rows, (2 * quantile) - 1, workers.Cancellation)).Solve(coefficients);
    }

    /// <summary>
    /// The same for the rows that a shared fitter marks with the root weight 1, from a start near their optimum and without a
    /// copy of them. If false, the start and the marks are as they were.
    /// </summary>
    public bool TrySolveMarked(Span<double> coefficients)
    {
        LinearFitter all = fitter!;
        double[] near = [.. coefficients];
        Matrix marks = all.Spare(1);
        all.RootWeights.CopyTo(marks[0]);
        bool isSolved = Spans.CountWithin(all.RootWeights, 0) == 0 ? Solve(near) : all.Factorize() == all.Size && TryBand();
        marks[0].CopyTo(all.RootWeights);
        (isSolved ? near : []).CopyTo(coefficients);
        return isSolved;

        bool TryBand()
        {
            var band = new L1Band(all, quantile) { Marks = marks };
            band.MeasureLeverages(all.Factor);
            return band.TrySolve(near, bandSize, SolveWideBand);
        }
    }

    private bool TryFromSample(L1Band band, Span<double> coefficients)
    {
        // A sample of m rows leaves a band of spread / √m, and the two cost least together when they are of one size.
        double spread = 2 * BandReach * rows.RowCount * Math.Sqrt(quantile * (1 - quantile) * rows.ColumnCount);
        double fewest = LeastBeyondPerColumn * rows.ColumnCount / Math.Min(quantile, 1 - quantile);
        double size = Math.Max(fewest, Math.Cbrt(spread * spread));
        if (!MaySample || LeastRowsPerSampled * size > rows.RowCount)
        {
            return false;
        }

        using var lease = new Lease();
        var sample = new LinearFitter(lease.Take((int)size, rows.ColumnCount), workers, lease: lease);
        band.Fitter.CopyRows(new RandomStream(0, 0).SpreadRows(rows.RowCount, sample.RowCount), sample.Rows);
        sample.RootWeights.Fill(1);
        if (sample.Factorize() < sample.Size)
        {
            return false;
        }

        band.MeasureLeverages(sample.Factor);
        if (band.LargestLeverage() > MostLeverageBySample)
        {
            return false;
        }

        double[] near = [.. coefficients];
        int sampleBand = (int)(bandSize * Math.Sqrt(size / rows.RowCount));
        new L1Approach(sample, quantile, lease).Run(near, sampleBand);
        if (!band.TrySolve(near, (int)(spread / Math.Sqrt(size)), SolveWideBand))
        {
            return false;
        }

        near.CopyTo(coefficients);
        return true;
    }

    private bool SolveWideBand(Matrix reduced, double[] coefficients)
    {
        using var lease = new Lease();
        return new L1Solver(new LinearFitter(reduced, workers, lease: lease), quantile) { MaySample = false }.Solve(coefficients);
    }

    private bool TryFromAllRows(L1Band band, LinearFitter all, Span<double> coefficients)
    {
        using (var lease = new Lease())
        {
            new L1Approach(all, quantile, lease).Run(coefficients, bandSize);
        }

        all.RootWeights.Fill(1);
        all.Factorize();
        band.MeasureLeverages(all.Factor);
        if (band.TrySolve(coefficients, bandSize, SolveNarrowBand))
        {
            return true;
        }

        if (!double.IsFinite(Spans.Sum(coefficients, new Deviation(0))))
        {
            // Sentinels can overflow the approach.
            coefficients.Clear();
        }

        return false;
    }

    private bool SolveNarrowBand(Matrix reduced, double[] coefficients) =>
        new L1Simplex(reduced, (2 * quantile) - 1, workers.Cancellation).Solve(coefficients);
}
