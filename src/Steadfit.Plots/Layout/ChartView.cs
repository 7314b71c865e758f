namespace Steadfit.Plots;

/// <summary>A chart laid out for the rows that are shown, with the legend and the notes that those rows call for.</summary>
internal sealed class ChartView
{
    public ChartView(Chart chart, RowStyles rows, int[] shown)
        : this(chart, new ShownRows(rows, shown))
    {
    }

    public ChartView(Chart chart, ShownRows shown)
    {
        Chart = chart;
        shown = chart.Rows is { } own ? new ShownRows(own, shown.Positions) : shown;
        Panels = [.. chart.Panels.Select(panel => PanelView.Of(panel, shown))];
        Markers = [.. Panels.SelectMany(panel => panel.Series).Select(series => series.Marker).Distinct()
            .OrderBy(marker => marker.Layer)];
        Strokes = [.. Panels.SelectMany(panel => panel.Lines).Select(line => line.Stroke)
            .Where(stroke => stroke.Name is not null).DistinctBy(stroke => stroke.Name)];
        bool isBroken = Panels.Any(panel => panel.X.IsBroken || panel.Y.IsBroken || panel.Z is { IsBroken: true });
        string?[] notes = [chart.Remark, isBroken ? "Values too remote to draw to scale stand at the end of their axis." : null];
        Notes = [.. notes.OfType<string>()];
        MarkerScale = (chart.IsMatrix ? 0.75 : 1) * (shown.Positions.Length > 400 ? 0.7 : 1);
    }

    public Chart Chart { get; }

    public PanelView[] Panels { get; }

    public Marker[] Markers { get; }

    public Stroke[] Strokes { get; }

    public string[] Notes { get; }

    /// <summary>Markers shrink in small or crowded panels.</summary>
    public double MarkerScale { get; }

    /// <summary>Whether a panel is on a matrix's diagonal, where a name stands in place of points.</summary>
    public bool IsDiagonal(int panel) => Chart.IsMatrix && panel % (Chart.Columns + 1) == 0;
}
