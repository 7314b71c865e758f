using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit;

/// <summary>
/// Minimises the last covered squared residual (Rousseeuw, 1984); at another coverage, least quantile of squares.
/// </summary>
public sealed record LeastMedianOfSquares : TrimmedEstimator
{
    /// <inheritdoc/>
    public override string Name => "lms";

    /// <inheritdoc/>
    public override string Description => "least median of squares";

    internal override string AdaptiveName => "rlqs";

    private protected override TrimmedRefiner CreateRefiner(LinearFitter fitter, int coverage) =>
        new LqsRefiner(fitter, coverage);

    private protected override ExhaustiveSearch CreateExhaustiveSearch(WorkingData working, int coverage) =>
        new ExhaustiveLqs(
            working.Rows, coverage, working.Size - working.ContinuousColumns().Length - (working.HasIntercept ? 1 : 0));

    private protected override double Objective(Trimming covered, int coverage, double unit) =>
        Math.Pow(covered.Largest * unit, 2);
}
