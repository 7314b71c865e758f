using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Least trimmed absolute deviations: the mean size of the smallest residuals.</summary>
internal sealed class LtaRefiner(LinearFitter fitter, int coverage) : TrimmedRefiner(fitter, coverage)
{
    private int[]? coveredRows;
    private Matrix? covered;
    private L1Solver? solver;

    protected override double NoisePerSpread =>
        Coverage / (2.0 * (Fitter.RowCount + 1) * (Distributions.NormalDensity(0) - Distributions.NormalDensity(NormalBound)));

    protected override double Precision => 1e-4;

    public override double Converge(Span<double> candidate, bool isPrecise)
    {
        double spread = base.Converge(candidate, isPrecise);

        // With very many rows, steps go on gaining parts in a billion long after the fit has stopped moving visibly.
        return isPrecise ? Concentrate(candidate, Fitter.RowCount > 20_000 ? 1e-6 : 1e-9) : spread;
    }

    protected override double SpreadOf(Trimming covered) => covered.MeanMagnitude;

    protected override bool RefitCovered(Span<double> candidate)
    {
        CopyCovered(coveredRows ??= new int[Coverage], covered ??= new Matrix(Coverage, Fitter.Rows.ColumnCount));
        return (solver ??= new L1Solver(covered, Fitter.Workers)).Solve(candidate);
    }
}
