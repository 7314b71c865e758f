using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>An L1 fit passes through p rows, so the LTA optimum is among the elemental fits (Hawkins and Olive, 1999).</summary>
internal sealed class ExhaustiveLta(Matrix rows, int coverage) : ExhaustiveSearch(rows, coverage)
{
    public override double SubsetCount => Choose(Rows.RowCount, Size);

    public override bool IsCheap => Work <= 3e6 && Rows.RowCount <= 500;

    public override bool IsWithinReach => Work <= 5e10 && Rows.RowCount <= 20_000;

    private double Work => SubsetCount * (Rows.RowCount + (8 * Size * Size));

    protected override void Explore(LinearFitter fitter, int first, Candidate best) =>
        ElementalSets.Visit(fitter, first, (_, fit) =>
        {
            fitter.ComputeResiduals(fit);
            Offer(best, fit, fitter.KeepSmallest(Coverage).MeanMagnitude);
        });
}
