namespace Steadfit.Plots;

/// <summary>A panel reduced to what a renderer draws. Points are in the coordinates of its axes.</summary>
internal sealed record PanelView(Panel Panel, Axis X, Axis Y)
{
    private const int MostNamed = 16;
    private const int CurveSteps = 200;

    public IReadOnlyList<Series> Series { get; init; } = [];

    public IReadOnlyList<Line> Lines { get; init; } = [];

    /// <summary>The rows to name, the most urgent first.</summary>
    public IReadOnlyList<NamedRow> Named { get; init; } = [];

    /// <summary>
    /// The upright axis of a three-dimensional panel, whose points, lines and captions lie in a <see cref="Cube"/>.
    /// </summary>
    public Axis? Z { get; init; }

    /// <summary>The texts along the edges of a <see cref="Cube"/>.</summary>
    public IReadOnlyList<Label> Captions { get; init; } = [];

    public static PanelView Of(Panel panel, ShownRows shown)
    {
        (RowStyles rows, int[] positions) = (shown.Styles, shown.Positions);
        ShownRows.Reading[] readings = [.. panel.Measures.Select(shown.Read)];
        ShownRows.Reading[] gapped = Array.FindAll(readings, reading => reading.HasGaps);
        int[] drawn = Drawn([.. Enumerable.Range(0, positions.Length)]);
        Axis[] axes = [.. panel.Measures.Zip(readings, (measure, reading) =>
            gapped.Length == 0 ? reading.Axis : new Axis(measure, Array.ConvertAll(drawn, k => reading.Values[k])))];
        (Axis x, Axis y, Axis? z) = (axes[0], axes[1], axes.ElementAtOrDefault(2));

        IEnumerable<(Marker Marker, int[] Places)> groups = shown.Classes.Select(each => (each.Marker, Drawn(each.Places)))
            .Concat(panel.Overlays.Select(overlay => (overlay.Marker, Array.FindAll(drawn, k => overlay.Applies(positions[k])))));
        var view = new PanelView(panel, x, y)
        {
            Z = z,
            Series = [.. groups.Where(group => group.Places.Length > 0).OrderBy(group => group.Marker.Layer)
                .Select(group => new Series(
                    group.Marker,
                    Array.ConvertAll(group.Places, k => positions[k]),
                    Array.ConvertAll(group.Places, k => rows.Number(positions[k])),
                    Array.ConvertAll(group.Places, Locate)))],
            Named = [.. Drawn(panel.Urgency is { } urgency ? shown.UrgentBy(urgency) : shown.Urgent).Take(MostNamed)
                .Select(k => new NamedRow(Locate(k), rows.Number(positions[k]), rows.Label(positions[k])))],
        };
        IEnumerable<int> barred = panel.Bars is null ? [] : drawn.Select(k => positions[k]);
        return z is null
            ? view with { Lines = [.. view.Breaks(), .. view.Bars(barred), .. panel.Guides.SelectMany(view.Trace)] }
            : Cube.Enclose(view);

        int[] Drawn(int[] places) =>
            gapped.Aggregate(places, (left, each) => Array.FindAll(left, k => !double.IsNaN(each.Values[k])));

        Point Locate(int k) =>
            new(x.Place(readings[0].Values[k]), y.Place(readings[1].Values[k]), z?.Place(readings[2].Values[k]) ?? 0);
    }

    public Point ToPixels(Point point, Box area)
    {
        Point share = Z is null ? new Point(X.Share(point.X), Y.Share(point.Y)) : Cube.Project(point);
        return new Point(area.Left + (share.X * area.Width), area.Bottom - (share.Y * area.Height));
    }

    private IEnumerable<Line> Breaks() =>
    [
        .. X.Breaks.Select(at => new Line(Stroke.Break, [new(at, Y.Min), new(at, Y.Max)])),
        .. Y.Breaks.Select(at => new Line(Stroke.Break, [new(X.Min, at), new(X.Max, at)])),
    ];

    private IEnumerable<Line> Bars(IEnumerable<int> positions) =>
        from i in positions
        from bar in Panel.Bars!(i)
        let at = X.Place(Panel.X.At(i))
        select new Line(bar.Stroke, [new(at, Y.Transform(bar.From)), new(at, Y.Transform(bar.To))]);

    private IEnumerable<Line> Trace(Guide guide)
    {
        IEnumerable<Point> points = guide switch
        {
            Guide.Vertical line => [new(X.Transform(line.X), Y.InnerMin), new(X.Transform(line.X), Y.InnerMax)],
            Guide.Polyline line => line.Points.Select(point => new Point(X.Transform(point.X), Y.Transform(point.Y))),
            Guide.Curve curve => Enumerable.Range(0, CurveSteps + 1)
                .Select(step => double.Lerp(X.InnerMin, X.InnerMax, (double)step / CurveSteps))
                .Select(at => new Point(at, Y.Transform(curve.At(X.ValueAt(at))))),
            _ => throw new ArgumentOutOfRangeException(nameof(guide)),
        };
        return Clipping.Inside([.. points], X, Y).Select(piece => new Line(guide.Stroke, piece));
    }
}

/// <summary>The rows that share a marker.</summary>
internal sealed record Series(Marker Marker, int[] Positions, int[] Numbers, Point[] Points);

internal sealed record Line(Stroke Stroke, IReadOnlyList<Point> Points);

internal sealed record NamedRow(Point At, int Number, string? Label);
