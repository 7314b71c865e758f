namespace Steadfit.Plots;

/// <summary>A figure as data, from which both the static renderer and the page draw.</summary>
/// <param name="Reading">A line on how to read it.</param>
/// <param name="Panels">In reading order.</param>
internal sealed record Chart(string Reading, IReadOnlyList<Panel> Panels)
{
    public string Title { get; init; } = "";

    /// <summary>Whether the panels form a scatterplot matrix, whose diagonal names the variables.</summary>
    public bool IsMatrix { get; init; }

    /// <summary>What was left out, if anything.</summary>
    public string? Remark { get; init; }

    /// <summary>False for a figure of curves alone.</summary>
    public bool HasRows { get; init; } = true;

    /// <summary>How the rows are marked and named, if not as in the other figures.</summary>
    public RowStyles? Rows { get; init; }

    public int Columns => IsMatrix ? (int)Math.Round(Math.Sqrt(Panels.Count)) : Panels.Count switch
    {
        <= 3 => Panels.Count,
        4 => 2,
        _ => 3,
    };
}

/// <summary>One set of axes, with a point for each row.</summary>
internal sealed record Panel(Measure X, Measure Y)
{
    public string? Title { get; init; }

    /// <summary>The upright axis of a three-dimensional panel.</summary>
    public Measure? Z { get; init; }

    public IReadOnlyList<Guide> Guides { get; init; } = [];

    public IReadOnlyList<Region> Regions { get; init; } = [];

    /// <summary>Markers drawn over the rows that meet a condition.</summary>
    public IReadOnlyList<(Marker Marker, Func<int, bool> Applies)> Overlays { get; init; } = [];

    /// <summary>The upright bars of a row, drawn at its <see cref="X"/>.</summary>
    public Func<int, IEnumerable<Bar>>? Bars { get; init; }

    /// <summary>
    /// How much a row deserves its name beside it; above 1 it gets it, room allowing. Null for the main fit's view.
    /// </summary>
    public Func<int, double>? Urgency { get; init; }

    public IEnumerable<Measure> Measures => Z is null ? [X, Y] : [X, Y, Z];
}

internal readonly record struct Bar(double From, double To, Stroke Stroke);

/// <summary>A named part of a panel. Infinite sides reach the frame.</summary>
internal sealed record Region(string Name, double Left, double Right, double Bottom, double Top);

/// <summary>A line that is not data: a fit, a cut-off or a contour.</summary>
internal abstract record Guide(Stroke Stroke)
{
    public static Guide Horizontal(double y, Stroke stroke) => new Curve(_ => y, stroke);

    public static Guide Identity(Stroke stroke) => new Curve(x => x, stroke);

    /// <summary>Drawn across the whole axis, with gaps where it is NaN.</summary>
    public sealed record Curve(Func<double, double> At, Stroke Stroke) : Guide(Stroke);

    public sealed record Vertical(double X, Stroke Stroke) : Guide(Stroke);

    public sealed record Polyline(IReadOnlyList<Point> Points, Stroke Stroke) : Guide(Stroke);
}

internal readonly record struct Point(double X, double Y, double Z = 0)
{
    public double DistanceTo(Point other) => double.Hypot(X - other.X, Y - other.Y);

    public Point Toward(Point other, double share) => new(X + (share * (other.X - X)), Y + (share * (other.Y - Y)));
}
