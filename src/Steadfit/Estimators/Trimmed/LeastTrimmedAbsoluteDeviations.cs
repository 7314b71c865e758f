using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit;

/// <summary>Minimises the sum of the smallest absolute residuals (Hawkins and Olive, 1999).</summary>
public sealed record LeastTrimmedAbsoluteDeviations : TrimmedEstimator
{
    /// <inheritdoc/>
    public override string Name => "lta";

    /// <inheritdoc/>
    public override string Description => "least trimmed absolute deviations";

    internal override string AdaptiveName => "rlta";

    private protected override TrimmedRefiner CreateRefiner(LinearFitter fitter, int coverage) =>
        new LtaRefiner(fitter, coverage);

    private protected override ExhaustiveSearch CreateExhaustiveSearch(WorkingData working, int coverage) =>
        new ExhaustiveLta(working.Rows, coverage);

    private protected override double Objective(Trimming covered, int coverage, double unit) =>
        coverage * (covered.MeanMagnitude * unit);
}
