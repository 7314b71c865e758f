using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Least trimmed absolute deviations: the mean size of the smallest residuals.</summary>
internal sealed class LtaRefiner(LinearFitter fitter, int coverage) : TrimmedRefiner(fitter, coverage)
{
    // With very many rows, steps go on gaining parts in a billion long after the fit has stopped moving visibly.
    private const int ManyRows = 20_000;
    private const double LeastGainAmongMany = 1e-6;

    private int[]? coveredRows;
    private Matrix? covered;
    private L1Solver? solver, inPlace;

    protected override double NoisePerSpread =>
        Coverage / (2.0 * (Fitter.RowCount + 1) * (Distributions.NormalDensity(0) - Distributions.NormalDensity(NormalBound)));

    protected override double Precision => HandoverPrecision;

    public override double Converge(Span<double> candidate, bool isPrecise)
    {
        double spread = base.Converge(candidate, isPrecise);
        double leastGain = Fitter.RowCount > ManyRows ? LeastGainAmongMany : Spreads.SameOptimum;
        return isPrecise ? Concentrate(candidate, leastGain) : spread;
    }

    protected override double SpreadOf(Trimming covered) => covered.MeanMagnitude;

    protected override bool RefitCovered(Span<double> candidate)
    {
        if (Fitter.RowCount > ManyRows && (inPlace ??= new L1Solver(Fitter, 0.5)).TrySolveMarked(candidate))
        {
            return true;
        }

        CopyCovered(coveredRows ??= new int[Coverage], covered ??= new Matrix(Coverage, Fitter.Rows.ColumnCount));
        return (solver ??= new L1Solver(covered, Fitter.Workers)).Solve(candidate);
    }
}
