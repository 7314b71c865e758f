using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Least quantile of squares: the size of the last covered residual.</summary>
internal sealed class LqsRefiner(LinearFitter fitter, int coverage) : TrimmedRefiner(fitter, coverage)
{
    // Each exchange costs a linear programme, and gains less the more rows there are.
    private const int MostRowsToSwap = 200;

    private readonly double[] trial = new double[fitter.Size];
    private readonly int[] extremes = new int[fitter.Size + 1];
    private int[]? coveredRows;
    private Matrix? covered;
    private ChebyshevSolver? solver;

    protected override double NoisePerSpread => 1 / NormalBound;

    protected override double Precision => HandoverPrecision;

    public override double Converge(Span<double> candidate, bool isPrecise)
    {
        double spread = base.Converge(candidate, isPrecise);
        return isPrecise ? Concentrate(candidate) : spread;
    }

    /// <summary>
    /// A band is held open by the rows on its edges, so try giving up each of them for the nearest row outside.
    /// </summary>
    public override double Polish(Span<double> candidate, double spread)
    {
        for (bool isBetter = Fitter.RowCount <= MostRowsToSwap && Coverage < Fitter.RowCount; isBetter && spread > 0;)
        {
            isBetter = false;
            double nearEdge = spread * (1 - Spreads.SameOptimum);
            int count = Positions.Between(Fitter.ComputeResiduals(candidate), nearEdge, spread, extremes);
            for (int edge = 0; edge < count && !isBetter; edge++)
            {
                candidate.CopyTo(trial);
                Fitter.ComputeResiduals(trial)[extremes[edge]] = ResidualKernel.Largest;
                Fitter.KeepSmallest(Coverage);
                isBetter = RefitCovered(trial, spread)
                    && Judge(trial, 0, isRough: false) < spread * (1 - Spreads.SameOptimum);
                if (isBetter)
                {
                    spread = Concentrate(trial);
                    trial.CopyTo(candidate);
                }
            }
        }

        return spread;
    }

    protected override double SpreadOf(Trimming covered) => covered.Largest;

    protected override bool RefitCovered(Span<double> candidate) => Fitter.RowCount >= ChebyshevSieve.FewestRows
        ? ChebyshevSieve.Solve(Fitter, candidate, isMarked: true)
        : RefitCovered(candidate, double.PositiveInfinity);

    private bool RefitCovered(Span<double> candidate, double spreadToBeat)
    {
        CopyCovered(coveredRows ??= new int[Coverage], covered ??= new Matrix(Coverage, Fitter.Rows.ColumnCount));
        return (solver ??= new ChebyshevSolver(new LinearFitter(covered, Fitter.Workers))).Solve(candidate, spreadToBeat);
    }
}
