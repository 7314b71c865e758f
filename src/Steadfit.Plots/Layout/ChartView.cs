namespace Steadfit.Plots;

/// <summary>A chart laid out for the rows that are shown, with the legend and the notes that those rows call for.</summary>
internal sealed class ChartView
{
    public ChartView(Chart chart, RowStyles rows, int[] shown)
    {
        Chart = chart;
        Panels = [.. chart.Panels.Select(panel => PanelView.Of(panel, rows, shown))];
        Marks = [.. Panels.SelectMany(panel => panel.Series).Select(series => series.Mark).Distinct()
            .OrderBy(mark => mark.Layer)];
        Strokes = [.. Panels.SelectMany(panel => panel.Lines).Select(line => line.Stroke)
            .Where(stroke => stroke.Name is not null).DistinctBy(stroke => stroke.Name)];
        bool isBroken = Panels.Any(panel => panel.X.IsBroken || panel.Y.IsBroken || panel.Z is { IsBroken: true });
        string?[] notes = [chart.Remark, isBroken ? "Values too remote to draw to scale stand at the end of their axis." : null];
        Notes = [.. notes.OfType<string>()];
        MarkScale = (chart.IsMatrix ? 0.75 : 1) * (shown.Length > 400 ? 0.7 : 1);
    }

    public Chart Chart { get; }

    public PanelView[] Panels { get; }

    public Mark[] Marks { get; }

    public Stroke[] Strokes { get; }

    public string[] Notes { get; }

    /// <summary>Marks shrink in small or crowded panels.</summary>
    public double MarkScale { get; }

    /// <summary>Whether a panel is on a matrix's diagonal, where a name stands in place of points.</summary>
    public bool IsDiagonal(int panel) => Chart.IsMatrix && panel % (Chart.Columns + 1) == 0;
}
