using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>The case against a far group.</summary>
/// <param name="Group">The far rows.</param>
/// <param name="Deciding">Those of them that the fit accepts.</param>
/// <param name="Without">The working coefficients of the rows that are not far.</param>
/// <param name="Conflict">How far the group moves the fit, over how far chance would: an F ratio.</param>
/// <param name="IsContradicted">Whether the other rows disagree with it; if not, they merely fail to bear it out.</param>
internal sealed record GroupVerdict(FarGroup Group, int[] Deciding, double[] Without, double Conflict, bool IsContradicted);

/// <summary>Sets far rows against a fit of the near ones.</summary>
internal sealed class GroupTrial(SampledFit fit, Matrix rows)
{
    // In scales: a fitted value that is extreme.
    private const double ExtremeResponse = 8;

    private readonly LinearFitter fitter = new(rows, fit.Workers);
    private readonly double[] residuals = fit.ResidualsOn(rows);

    /// <summary>Null unless the group decides the fit against, or without the support of, the other rows.</summary>
    public GroupVerdict? Judge(FarGroup group, double significance)
    {
        if (!Array.Exists(group.Positions, i => Math.Abs(residuals[i]) <= SampledFit.Accepted * fit.Scale) ||
            NearFit.Without(group.Positions, fit, fitter, keepsRows: false) is not { } near)
        {
            return null;
        }

        double bound = SampledFit.Accepted * Math.Max(fit.Scale, near.Scale);
        int[] deciding = Array.FindAll(group.Positions, i => Math.Abs(residuals[i]) <= bound);
        Pull pull = near.PullOf(deciding);
        bool matters = group.IsIsolated || Math.Min(pull.Size, near.ShiftTo(fit.Coefficients)) >= NearFit.LeastShift;
        bool isContradicted = matters && near.Contradicts(pull, significance);
        return isContradicted || (group.IsIsolated && IsUnsupported(near.Fit, deciding))
            ? new GroupVerdict(group, deciding, near.Fit.Coefficients, pull.Conflict, isContradicted)
            : null;
    }

    /// <summary>
    /// A very remote group cannot be contradicted, since the other rows predict it so poorly. It is still suspect when its
    /// response is extreme too, and the other rows show no trend towards it.
    /// </summary>
    private bool IsUnsupported(PartialFit near, int[] deciding)
    {
        double[] offset = new double[fit.Size], direction = new double[fit.Size];
        bool isCentered = fit.Working.HasIntercept;
        foreach (int position in deciding)
        {
            // The first row of the factor is proportional to the near rows' mean.
            rows.CopyRow(position, offset);
            Spans.AddMultiple(offset, isCentered ? -offset[0] / near.Factor[0, 0] : 0, near.Factor.Row(0));
            Spans.AddMultiple(direction, Math.CopySign(1.0 / deciding.Length, Spans.Dot(offset, fit.Coefficients)), offset);
        }

        double error = near.Scale * Spans.Length(near.Factor.Whiten(direction));
        double claimed = Spans.Dot(direction, fit.Coefficients), predicted = Spans.Dot(direction, near.Coefficients);
        return claimed > ExtremeResponse * near.Scale && predicted < Math.Min(2 * error, claimed / 2);
    }
}
