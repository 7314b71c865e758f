using System.Collections.Immutable;
using Steadfit.Diagnostics;

namespace Steadfit.Plots;

/// <summary>The picture of a fault of the model must not blame the rows that the fault accounts for.</summary>
internal static class ExcusedRows
{
    /// <summary>Of the rows off the fit, only those that stay far once the model is mended keep their mark and name.</summary>
    /// <returns>Null if the checks found no fault that makes sound rows look like outliers.</returns>
    public static RowStyles? Of(PlottedFit plotted)
    {
        if (plotted.Doubts.FirstOrDefault(doubt => doubt.Excuse is not null) is not { Excuse: { } excuse, Review: Review review })
        {
            return null;
        }

        DiagnosticColumn residual = plotted.Diagnostics.Robust.RobustResidual;
        HashSet<int> far = [.. excuse.StillFar.Select(row => plotted.Data.Rows.BinarySearch(row))];
        HashSet<int> cleared = [.. review.Sample.Fit.Data.SourceRows(review.Sample.Positions)
            .Select(row => plotted.Data.Rows.BinarySearch(row)).Except(far)];

        // Where a sample was checked, another row is cleared if one at least as far from the fit was.
        double reach = excuse.IsComplete ? 0 : cleared.Select(i => Math.Abs(residual.At(i))).DefaultIfEmpty().Max();
        RowStyles usual = plotted.Rows;
        return usual with
        {
            MarkerOf = i => IsExcused(i) ? Marker.Excused : usual.MarkerOf(i),
            Urgency = i => IsExcused(i) ? 0 : usual.Urgency(i),
        };

        bool IsExcused(int i) =>
            residual.IsFlaggedAt(i) && (cleared.Contains(i) || (Math.Abs(residual.At(i)) <= reach && !far.Contains(i)));
    }
}
