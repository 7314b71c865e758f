using Steadfit.Diagnostics;

namespace Steadfit.Plots;

/// <summary>Columns of diagnostics, as figures need them.</summary>
internal static class DiagnosticColumns
{
    public static Measure ToMeasure(this DiagnosticColumn column, string? name = null) =>
        new(name ?? PlainText.Capitalize(column.Title), i => column.At(i));

    /// <summary>How far a flagged row is beyond its cut-off; NaN for any other.</summary>
    public static double Excess(this DiagnosticColumn column, int position) =>
        !column.IsFlaggedAt(position) ? double.NaN :
        column.At(position) > column.Cutoff.Upper ? column.At(position) - column.Cutoff.Upper.Value :
        column.Cutoff.Lower!.Value - column.At(position);

    /// <summary>The columns for the coefficients asked for, or else the first few, with a remark on those left out.</summary>
    public static (DiagnosticColumn[] Columns, string? Remark) ChooseTerms(
        IReadOnlyList<DiagnosticColumn> columns, FigureOptions options, int most) =>
        ChooseTerms(columns, column => column.Term!, options, most);

    /// <summary>The same for anything that has a term's name.</summary>
    public static (T[] Columns, string? Remark) ChooseTerms<T>(
        IReadOnlyList<T> columns, Func<T, string> termOf, FigureOptions options, int most)
    {
        if (options.Terms.Count > 0)
        {
            return ([.. options.Terms.Select(Find)], null);
        }

        string remark = $"Shown are the first {PlainText.Count(most)} of {PlainText.Count(columns.Count)} terms.";
        return ([.. columns.Take(most)], columns.Count > most ? remark : null);

        T Find(string term) =>
            columns.Where(each => termOf(each) == term || termOf(each) == $"`{term}`").ToArray() is [T found, ..]
                ? found
                : throw new SteadfitException(
                    $"This figure has no term {Names.Show(term)}. {Names.Hint(term, [.. columns.Select(termOf)], "terms")}");
    }
}
