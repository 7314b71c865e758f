using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>
/// MCD (Rousseeuw, 1985): the mean and covariance of the covered rows whose covariance has the least determinant. The objective
/// is the logarithm of that determinant, with the divisor h - 1 for h rows, as R's <c>covMcd</c> reports it in <c>crit</c>.
/// </summary>
public sealed record MinimumCovarianceDeterminant : ScatterEstimator
{
    /// <inheritdoc/>
    public override string Name => "mcd";

    internal override SmallSampleFactor SmallSample => SmallSampleFactor.Determinant;

    internal override EllipsoidRefiner CreateRefiner(Matrix rows, Workers workers, int coverage) =>
        new DeterminantRefiner(rows, workers, coverage);

    // With many columns hardly any random subset is clean, and the deterministic starts do the work.
    internal override (int Starts, int Shakes) Effort(int rowCount, int columnCount) =>
        (columnCount <= 25 ? 500 : 100, rowCount <= 3000 ? 32 : rowCount <= 20_000 ? 4 : 0);
}
