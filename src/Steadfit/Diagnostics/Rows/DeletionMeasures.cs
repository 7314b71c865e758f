using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// The formulas of Ritschard and Antille (1992) and Belsley, Kuh and Welsch (1980), arranged as ratios so that a sentinel
/// does not overflow them. What is undefined comes out as NaN.
/// </summary>
internal sealed class DeletionMeasures(Deletions fits, LeaveOneOut rows)
{
    private const int RowsInCache = 1024;

    private readonly double scale = fits.Full.Scale;
    private readonly double rootDegreesLeft = fits.Full.Degrees > 1 ? Math.Sqrt(fits.Full.Degrees - 1) : double.NaN;

    public double Standardized(int i) => rows.Residual(i) / scale;

    public double Studentized(int i) => rows.Adjusted[i] / scale;

    public double Jackknifed(int i) => rows.Adjusted[i] / ScaleLeft(i);

    public double Cook(int i) => Square(Studentized(i) * Potential(i)) / fits.Size;

    public double Dffits(int i) => Jackknifed(i) * Potential(i);

    public double MsRatio(int i) => Square(scale / ScaleLeft(i));

    public double CovRatio(int i) =>
        Math.Exp(2 * ((fits.Size * Math.Log(ScaleLeft(i) / scale)) - Math.Log(rows.RootComplement[i])));

    public double AndrewsPregibon(int i) =>
        Square((rows.RootComplement[i] == 0 ? 0 : rows.RootComplement[i] * rows.RootSquaresLeft[i]) / fits.Full.RootSquares);

    public double WelschQ2(int i) => (fits.RowCount - 1) * Square(Dffits(i) / rows.RootComplement[i]);

    /// <summary>From the weighted mean of the predictors, or from 0 in a model without an intercept.</summary>
    public Func<int, double> Mahalanobis2()
    {
        double[]? roots = fits.Working.RootWeights;
        double total = roots is null ? fits.RowCount : Spans.Dot(roots, roots), shrink = 1 - (1.0 / fits.RowCount);
        return i =>
        {
            double distance = rows.Hat[i] * total / Square(roots?[i] ?? 1);
            return !fits.Data.HasIntercept ? distance : fits.Size == 1 ? 0 : Math.Max(0, distance - 1) * shrink;
        };
    }

    /// <summary>For the coefficient of a working column, on the user's scale.</summary>
    public Func<int, double> Dfbetas(int column)
    {
        WorkingData working = fits.Working;
        bool isIntercept = column == 0 && working.HasIntercept;
        double[] direction = fits.Full.Factor.Whiten(Array.ConvertAll(
            fits.Order, j => j == column ? 1 : isIntercept ? -working[j].Center / working[j].Unit : 0));
        TriangleAlgebra.Normalize(direction);
        return i => rows.Project(direction, i) / rows.RootComplement[i] * Jackknifed(i);
    }

    /// <summary>Peña (2005): how much deleting each row in turn moves this row's fitted value, through a p × p factor.</summary>
    public double[] Pena()
    {
        var factorizer = new RowFactorizer(rows.Basis, fits.Workers);
        for (int i = 0; i < fits.RowCount; i++)
        {
            double pull = Math.Abs(Studentized(i) / rows.RootComplement[i]);
            factorizer.RootWeights[i] = double.IsNaN(pull) ? 0 : Math.Min(pull, 1e303);
        }

        factorizer.Factorize(pivots: 0, isStable: true);
        for (int k = 0; k < fits.Size; k++)
        {
            factorizer.Factor.Row(k)[..k].Clear();
        }

        double[] statistics = HugePages.Allocate(fits.RowCount);
        fits.Workers.For(1 + ((fits.RowCount - 1) / RowsInCache), (block, _) =>
        {
            int start = block * RowsInCache;
            Span<double> squares = statistics.AsSpan(start, Math.Min(RowsInCache, fits.RowCount - start));
            Span<double> moves = stackalloc double[squares.Length];
            squares.Clear();
            for (int k = 0; k < fits.Size; k++)
            {
                ResidualKernel.Compute(rows.Basis, start, factorizer.Factor.Row(k), [], moves);
                Spans.Multiply(moves, moves, moves);
                Spans.AddMultiple(squares, 1, moves);
            }

            // Without an intercept a row of zeros has no leverage, and nothing moves its fitted value.
            for (int i = start; i < start + squares.Length; i++)
            {
                statistics[i] = scale == 0 || rows.RootComplement[i] == 0 ? double.NaN
                    : rows.Hat[i] == 0 ? 0
                    : statistics[i] / (fits.Size * rows.Hat[i]);
            }
        });
        return statistics;
    }

    private static double Square(double value) => value * value;

    private double ScaleLeft(int i) => rows.RootSquaresLeft[i] / rootDegreesLeft;

    private double Potential(int i) => Math.Sqrt(rows.Hat[i]) / rows.RootComplement[i];
}
