using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>The M-scale as a criterion, lowered by bisquare reweighting (Salibian-Barrera and Yohai, 2006).</summary>
/// <param name="fitter">The rows.</param>
/// <param name="rootShares">If rows count for less than 1, the root of each one's share; a larger root counts as 1.</param>
internal sealed class SRefiner(LinearFitter fitter, double[]? rootShares = null) : RegressionRefiner(fitter)
{
    private BisquareNewton? newton;

    public override bool IsSmooth => true;

    protected override double NoisePerSpread => 1;

    protected override double Precision => 1e-8;

    public override double Converge(Span<double> candidate, bool isPrecise) =>
        (rootShares is null && BisquareNewton.Suits(Fitter) ? ByNewton(candidate, isPrecise) : null)
        ?? base.Converge(candidate, isPrecise);

    public override void ApproachAll(ReadOnlySpan<Candidate> candidates)
    {
        Lanes?.Converge(candidates, RoughPrecision, MostSteps, Fitter.Workers.Cancellation);
        foreach (Candidate candidate in candidates)
        {
            candidate.Spread = IsJudged(candidate) ? candidate.Spread : Converge(candidate.Values, isPrecise: false);
        }
    }

    protected override LaneRefiner? CreateLanes() => rootShares is null && LaneRows.From(Fitter.Rows) is { } rows
        ? new SLanes(rows, Fitter.RowCount - Fitter.ParameterCount)
        : null;

    protected override double Weigh(double guess, bool isRough)
    {
        double scale = MScale.Solve<BisquareRho>(Fitter, guess, isRough ? RoughScaleTolerance : ScaleTolerance, rootShares);
        Spans.Map(Fitter.Residuals, new BisquareRootWeight(1 / (BisquareRho.HalfBreakdownTuning * scale)), Fitter.RootWeights);
        if (rootShares is not null)
        {
            Span<double> roots = Fitter.RootWeights;
            for (int i = 0; i < roots.Length; i++)
            {
                roots[i] *= rootShares[i] < 1 ? rootShares[i] : 1;
            }
        }

        return scale;
    }

    private double? ByNewton(Span<double> candidate, bool isPrecise)
    {
        Fitter.ComputeResiduals(candidate);
        newton ??= new BisquareNewton(Fitter, BisquareRho.HalfBreakdownTuning, (Fitter.RowCount - Fitter.ParameterCount) / 2.0);
        double scale = MScale.Solve<BisquareRho>(Fitter, 0, ScaleTolerance);
        return newton.Run(candidate, scale, isPrecise ? Precision : RoughPrecision);
    }
}
