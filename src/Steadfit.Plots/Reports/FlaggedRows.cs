using System.Xml.Linq;
using Steadfit.Diagnostics;
using static Steadfit.Plots.Html;
using static Steadfit.Text.NumberText;

namespace Steadfit.Plots;

/// <summary>The rows that are not regular or that sway least squares, with their values in the source.</summary>
internal sealed class FlaggedRows
{
    private const int MostColumns = 40;

    private readonly PlottedFit plotted;
    private readonly int total;

    public FlaggedRows(PlottedFit plotted, int limit)
    {
        this.plotted = plotted;
        total = Enumerable.Range(0, plotted.Rows.Count).Count(IsFlagged);
        Positions = Thinning.Greatest(i => IsFlagged(i) ? plotted.Rows.Urgency(i) : double.NaN, plotted.Rows.Count, limit);
    }

    /// <summary>Those that are listed, the farthest from the fit first.</summary>
    public int[] Positions { get; }

    public IEnumerable<XElement> Write()
    {
        if (total == 0)
        {
            yield return Tag("p", "No row is far from the fit, has unusual predictors, or has a large Cook's distance.");
            yield break;
        }

        (string Name, DiagnosticColumn Column, Func<double, string> Format)[] measures = [.. Measures()];
        Column[] values = SourceColumns();
        yield return Tag("p.hint", "Press a heading to sort by it, or a row to see it in the figures.");
        yield return Table(
            ".sortable",
            [
                Heading("", "Row"),
                .. plotted.Labels is { } labels ? [Heading(".text", labels.Name)] : Array.Empty<XElement>(),
                Heading(".text", "Class"),
                .. measures.Select(measure => Heading("", measure.Name)),
                Heading("", "Fitted"),
                .. values.Take(MostColumns).Select((column, k) => Heading(ClassOf(column, k), column.Name)),
            ],
            Positions.Select(i => Tag(
                "tr",
                Selects([plotted.Data.Rows[i]]),
                RowHeading(Attribute("data-key", Whole(plotted.Rows.Number(i))), Button(Whole(plotted.Rows.Number(i)))),
                plotted.Labels is null ? null : TextCell(plotted.Rows.Label(i), ".text"),
                Tag("td.text", Key(plotted.Rows.MarkerOf(i)), plotted.Rows.MarkerOf(i).Name),
                measures.Select(measure => NumberCell(
                    measure.Column.At(i),
                    Signed(measure.Format(measure.Column.At(i))),
                    measure.Column.IsFlaggedAt(i) ? ".beyond" : "")),
                NumberCell(plotted.Fit.FittedValues[i], Signed(Significant(plotted.Fit.FittedValues[i]))),
                values.Take(MostColumns)
                    .Select((column, k) => ValueCell(column, plotted.Data.Source is null ? i : plotted.Data.Rows[i], k)))));

        string?[] notes =
        [
            total > Positions.Length
                ? $"Listed are the {Count(Positions.Length)} farthest from the fit, of {Count(total)} flagged rows."
                : null,
            "Bold values pass their cut-off. A vertical outlier is far from the fit; a leverage point has unusual predictors, " +
            "and is good if it follows the fit and bad if it does not. Cook's distance is the row's own pull on least squares.",
            values.Length > MostColumns
                ? $"Shown are {Count(MostColumns)} of the source's {Count(values.Length)} columns."
                : null,
        ];
        yield return Note(string.Join(' ', notes.OfType<string>()));
    }

    private static XElement Heading(string classes, string name) =>
        Tag("th" + classes, Attribute("title", name), Button(Brief(name)));

    private static string ClassOf(Column column, int place) =>
        (column is TextColumn ? ".text" : "") + (place == 0 ? ".first-value" : "");

    private static XElement TextCell(string? text, string classes) => Tag(
        "td" + classes,
        text is not null && Brief(text) != text ? Attribute("title", PlainText.Fit(text, size: 1, width: 300)) : null,
        Brief(text ?? ""));

    private static XElement ValueCell(Column column, int row, int place) => column is NumberColumn numbers
        ? NumberCell(numbers.Values[row], column.GetText(row) ?? "", ClassOf(column, place))
        : TextCell(column.GetText(row), ClassOf(column, place));

    private bool IsFlagged(int position) =>
        plotted.Diagnostics.Robust.Classes[position] != RowClass.Regular || plotted.Classical.Cook.IsFlaggedAt(position);

    private IEnumerable<(string, DiagnosticColumn, Func<double, string>)> Measures()
    {
        RobustDiagnostics robust = plotted.Diagnostics.Robust;
        yield return ("Std. residual", robust.RobustResidual, value => Fixed(value));
        if (robust.McdDistance2.Cutoff.Upper is not null)
        {
            yield return ("Robust distance", robust.McdDistance2, value => Fixed(Math.Sqrt(value)));
        }

        yield return ("Cook's distance", plotted.Classical.Cook, value => Significant(value, 2));
    }

    /// <summary>
    /// The response first, then the model's other columns, then the rest. Without a table, the model's own values.
    /// </summary>
    private Column[] SourceColumns()
    {
        RegressionData data = plotted.Data;
        if (data.Source is not { } table)
        {
            return
            [
                new NumberColumn(data.ResponseName, data.Response),
                .. data.Predictors.Select(each => new NumberColumn(each.Name, each.Values)),
            ];
        }

        HashSet<string> used = [.. plotted.Fit.Model.PredictorColumns];
        return [.. table.Columns.Where(column => column != plotted.Labels)
            .OrderBy(column => column.Name == data.ResponseName.Trim('`') ? 0 : used.Contains(column.Name) ? 1 : 2)];
    }
}
