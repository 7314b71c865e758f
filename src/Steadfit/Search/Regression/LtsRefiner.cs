using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Least trimmed squares: the root mean square of the smallest residuals.</summary>
internal sealed class LtsRefiner(LinearFitter fitter, int coverage) : TrimmedRefiner(fitter, coverage)
{
    // With more rows, one exchange changes the objective by less than a part in a million.
    private const int MostRowsToSwap = 3000;

    private RowSwaps? swaps;

    protected override double NoisePerSpread =>
        1 / Math.Sqrt(1 - (2 * NormalBound * Distributions.NormalDensity(NormalBound) * (Fitter.RowCount + 1) / Coverage));

    public override double Converge(Span<double> candidate, bool isPrecise) =>
        TryConvergeQuickly(candidate, isPrecise) ?? base.Converge(candidate, isPrecise);

    public override double Polish(Span<double> candidate, double spread)
    {
        if (Fitter.RowCount > MostRowsToSwap || Coverage == Fitter.RowCount)
        {
            return spread;
        }

        swaps ??= new RowSwaps(Fitter);
        Span<double> trial = swaps.Trial;
        while (spread > 0)
        {
            Judge(candidate, 0, isRough: false);
            if (!swaps.TryImprove())
            {
                break;
            }

            Fitter.Refit(trial);
            double next = Concentrate(trial);
            if (!(next < spread * (1 - 1e-12)))
            {
                break;
            }

            trial.CopyTo(candidate);
            spread = next;
        }

        return spread;
    }

    protected override double SpreadOf(Trimming covered) => covered.RootMeanSquare;

    protected override bool RefitCovered(Span<double> candidate)
    {
        Fitter.Refit(candidate);
        return true;
    }
}
