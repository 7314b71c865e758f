using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>Says why a least-squares measure has no value.</summary>
internal static class ClassicalNotes
{
    public static IEnumerable<FitWarning> Of(Deletions fits, LeaveOneOut rows, ImmutableArray<DiagnosticColumn> columns)
    {
        foreach (FitWarning note in fits.Notes())
        {
            yield return note;
        }

        if (RowsWhere(fits, i => rows.RootComplement[i] == 0) is { IsEmpty: false } alone)
        {
            yield return new FitWarning(
                "leverage_one",
                $"The leverage of {Prose.Rows(alone)} is 1. Such a row alone fixes a coefficient, as the only row of a " +
                "factor level does, so it cannot be checked against the others and has no deletion measures.",
                alone);
        }

        if (fits.Full.Degrees == 1)
        {
            yield return new FitWarning(
                "no_degrees_of_freedom",
                "There is only one row more than there are coefficients, so the fit without a row has no scale, and the " +
                "measures that need one are undefined. Add rows, or take terms out of the formula.");
        }

        if (RowsWhere(fits, i => IsInfinite(columns, i)) is { IsEmpty: false } infinite)
        {
            yield return new FitWarning(
                "infinite_measure",
                $"Some measures of {Prose.Rows(infinite)} are infinite or too large for a number, because of an enormous " +
                "value or because the other rows fit exactly. They are left empty, and count as flagged.",
                infinite);
        }
    }

    private static bool IsInfinite(ImmutableArray<DiagnosticColumn> columns, int position)
    {
        foreach (DiagnosticColumn column in columns)
        {
            if (double.IsInfinity(column.At(position)))
            {
                return true;
            }
        }

        return false;
    }

    private static ImmutableArray<int> RowsWhere(Deletions fits, Func<int, bool> isMember) =>
        fits.Data.SourceRows(RowSets.Where(fits.RowCount, isMember, fits.Workers));
}
