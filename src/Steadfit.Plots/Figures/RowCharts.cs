using Steadfit.Diagnostics;

namespace Steadfit.Plots;

/// <summary>A measure or a weight against the row's number, and the functions behind the weights.</summary>
internal static class RowCharts
{
    private const int MostTerms = 12;

    public static Chart Index(PlottedFit plotted, FigureOptions options)
    {
        var columns = new List<DiagnosticColumn>();
        string? remark = null;
        foreach (string name in options.Measures.DefaultIfEmpty("robust_residual"))
        {
            if (name is "dfbetas" or "prsrr")
            {
                (DiagnosticColumn[] chosen, remark) =
                    DiagnosticColumns.ChooseTerms(
                        name == "prsrr" ? plotted.Diagnostics.Robust.Prsrr : plotted.Classical.Dfbetas, options, MostTerms);
                columns.AddRange(chosen);
            }
            else
            {
                columns.Add(Find(plotted.Diagnostics, name));
            }
        }

        DiagnosticColumn[] defined = [.. columns.Where(column => column.Values.Any(value => value is not null))];
        if (defined.Length == 0 || (plotted.Fit.Scale == 0 && columns is [{ Name: "robust_residual" }]))
        {
            PlottedFit.RequireScale(plotted.Fit);
            throw new SteadfitException(
                $"No row has a value of {string.Join(" or ", options.Measures)} in this model. Choose another measure.");
        }

        string[] undefined = [.. columns.Except(defined).Select(column => column.Title)];
        return new Chart(
            "Rows beyond a dashed line pass that measure's usual cut-off. A run of neighbours suggests a common cause, " +
            "such as a period or a batch.",
            [.. defined.Select(column => IndexPanel(plotted, column))])
        {
            Remark = undefined.Length == 0
                ? remark
                : $"Undefined for this model: {string.Join("; ", undefined)}. {remark}".TrimEnd(),
        };
    }

    public static Chart Weights(PlottedFit plotted, FigureOptions options) => new(
        "A row of weight 1 counts in full, and one of weight 0 not at all.",
        ChosenFits.ForEachFit(plotted, options, fit =>
            new Panel(plotted.RowNumber, new Measure("Weight", i => fit.Weights[i]) { Includes = [0, 1] })));

    public static Chart WeightFunctions(PlottedFit plotted)
    {
        PsiFunction? own = plotted.Fit.Estimator switch
        {
            MMEstimator mm => mm.Psi,
            MEstimator m => m.Psi,
            BoundedInfluence bounded => bounded.Psi,
            _ => null,
        };
        PsiFunction[] functions =
            [.. new[] { own, PsiFunction.Huber(), PsiFunction.Bisquare() }.OfType<PsiFunction>().DistinctBy(psi => psi.Name)];
        double reach = Math.Max(6, 1.3 * functions.Max(psi => psi.Tuning));
        Measure residual = Measure.Range("Standardised residual", -reach, reach);
        IEnumerable<Guide> curves = functions.Select((psi, k) => new Guide.Curve(psi.Weight, Stroke.Nth(k, NameOf(psi))));
        return new Chart(
            "Huber's function only lessens the pull of a large residual. The bisquare ignores any beyond its constant c.",
            [new Panel(residual, Measure.Range("Weight", 0, 1)) { Guides = [.. curves] }])
        {
            HasRows = false,
        };

        string NameOf(PsiFunction psi) =>
            $"{PlainText.Capitalize(psi.Name)}, c = {PlainText.Number(psi.Tuning)}{(psi == own ? " (this fit)" : "")}";
    }

    private static DiagnosticColumn Find(RowDiagnostics diagnostics, string name) =>
        diagnostics.Classical.Columns.Add(diagnostics.Robust.RobustResidual).FirstOrDefault(column => column.Name == name)
        ?? diagnostics.Columns.FirstOrDefault(column => column.Name == name) ?? throw new SteadfitException(
            $"There is no measure {Names.Show(name)}. " +
            $"Use one of {string.Join(", ", diagnostics.Columns.Select(column => column.Name))}, dfbetas, prsrr.");

    private static Panel IndexPanel(PlottedFit plotted, DiagnosticColumn column)
    {
        (double? lower, double? upper) = (column.Cutoff.Lower, column.Cutoff.Upper);
        double[] bounds = [.. new[] { lower, upper }.OfType<double>()];
        bool isAboutZero = upper > 0 && (lower is null || lower == -upper);
        return new Panel(plotted.RowNumber, column.ToMeasure() with { Includes = bounds, Yardstick = isAboutZero ? upper : null })
        {
            Guides = [.. bounds.Select(bound => Guide.Horizontal(bound, Stroke.Cutoff with { Name = "Cut-off" }))],
            Urgency = bounds.Length == 0 ? null : i => 2 + column.Excess(i),
        };
    }
}
