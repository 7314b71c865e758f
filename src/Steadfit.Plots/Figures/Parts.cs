using Steadfit.Diagnostics;

namespace Steadfit.Plots;

/// <summary>What several kinds of figure are built from.</summary>
internal static class Parts
{
    public static Guide Zero { get; } = Guide.Horizontal(0, Stroke.Reference);

    public static IEnumerable<Guide> Band(double reach, Stroke stroke) =>
        [Guide.Horizontal(-reach, stroke), Guide.Horizontal(reach, stroke)];

    public static Stroke CutoffAt(double cutoff, string unit = "") =>
        Stroke.Cutoff with { Name = $"±{PlainText.Number(cutoff)}{unit}" };

    public static IReadOnlyList<RegressionFit> FitsOr(this FigureOptions options, Func<IReadOnlyList<RegressionFit>> usual) =>
        options.Fits.Count > 0 ? options.Fits : usual();

    /// <summary>The fits' names, numbered where one method was fitted with several settings.</summary>
    public static string[] NamesOf(IReadOnlyList<RegressionFit> fits)
    {
        string[] names = [.. fits.Select(Subject.NameOf)];
        return [.. names.Select((name, k) =>
            names.Count(name) == 1 ? name : $"{name} ({PlainText.Count(names.AsSpan(0, k + 1).Count(name))})")];
    }

    /// <summary>A panel for each of the fits asked for, or for the main one, under its name.</summary>
    public static Panel[] ForEachFit(Subject subject, FigureOptions options, Func<RegressionFit, Panel> describe)
    {
        IReadOnlyList<RegressionFit> fits = options.FitsOr(() => [subject.Fit]);
        return [.. fits.Zip(NamesOf(fits), (fit, name) => describe(fit) with { Title = $"{name} fit" })];
    }

    public static string Capitalize(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static Measure ToMeasure(this DiagnosticColumn column, string? name = null) =>
        new(name ?? Capitalize(column.Title), i => column.Raw[i]);

    /// <summary>How far a flagged row is beyond its cut-off; NaN for any other.</summary>
    public static double Excess(this DiagnosticColumn column, int position) =>
        !column.IsFlaggedAt(position) ? double.NaN :
        column.Raw[position] > column.Cutoff.Upper ? column.Raw[position] - column.Cutoff.Upper.Value :
        column.Cutoff.Lower!.Value - column.Raw[position];

    /// <summary>Each row's (i - ½)/n, where i is its rank. Ties rank in the order of the rows; NaN has no rank.</summary>
    public static double[] Probabilities(int rowCount, Func<int, double> valueAt)
    {
        double[] values = new double[rowCount], probabilities = new double[rowCount];
        int[] order = [.. Enumerable.Range(0, rowCount)];
        for (int i = 0; i < rowCount; i++)
        {
            values[i] = valueAt(i);
        }

        Array.Sort(values, order);
        int undefined = values.TakeWhile(double.IsNaN).Count();
        for (int start = 0, end = 1; start < rowCount; start = end++)
        {
            while (end < rowCount && values[end] == values[start])
            {
                end++;
            }

            order.AsSpan(start..end).Sort();
        }

        for (int rank = 0; rank < rowCount; rank++)
        {
            probabilities[order[rank]] = rank < undefined ? double.NaN : (rank - undefined + 0.5) / (rowCount - undefined);
        }

        return probabilities;
    }

    /// <summary>The columns for the coefficients asked for, or else the first few, with a remark on those left out.</summary>
    public static (DiagnosticColumn[] Columns, string? Remark) ChooseTerms(
        IReadOnlyList<DiagnosticColumn> columns, FigureOptions options, int most)
    {
        if (options.Terms.Count > 0)
        {
            return ([.. options.Terms.Select(Find)], null);
        }

        string remark = $"Shown are the first {PlainText.Count(most)} of {PlainText.Count(columns.Count)} terms.";
        return ([.. columns.Take(most)], columns.Count > most ? remark : null);

        DiagnosticColumn Find(string term) =>
            columns.FirstOrDefault(column => column.Term == term || column.Term == $"`{term}`") ?? throw new SteadfitException(
                $"This figure has no term {Names.Show(term)}. " +
                Names.Hint(term, [.. columns.Select(column => column.Term!)], "terms"));
    }
}
