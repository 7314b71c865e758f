using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Least trimmed squares: the root mean square of the smallest residuals.</summary>
internal sealed class LtsRefiner(LinearFitter fitter, int coverage) : TrimmedRefiner(fitter, coverage)
{
    private LtsSwaps? swaps;

    protected override double NoisePerSpread =>
        1 / Math.Sqrt(1 - (2 * NormalBound * Distributions.NormalDensity(NormalBound) * (Fitter.RowCount + 1) / Coverage));

    public override double Converge(Span<double> candidate, bool isPrecise) =>
        TryConvergeQuickly(candidate, isPrecise) ?? base.Converge(candidate, isPrecise);

    public override double Polish(Span<double> candidate, double spread)
    {
        if (Fitter.RowCount > RowSwaps.MostRows || Coverage == Fitter.RowCount)
        {
            return spread;
        }

        swaps ??= new LtsSwaps(Fitter);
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
            if (!(next < spread * (1 - Spreads.Rounding)))
            {
                break;
            }

            trial.CopyTo(candidate);
            spread = next;
        }

        return spread;
    }

    protected override LaneRefiner? CreateLanes() => LaneRows.From(Fitter.Rows) is { } rows ? new LtsLanes(rows, Coverage) : null;

    protected override double SpreadOf(Trimming covered) => covered.RootMeanSquare;

    protected override bool RefitCovered(Span<double> candidate)
    {
        Fitter.Refit(candidate);
        return true;
    }
}
