namespace Steadfit.Plots;

/// <summary>Puts a three-dimensional panel in a cube from -1 to 1, which a renderer only has to turn and flatten.</summary>
internal static class Cube
{
    /// <summary>The view of a static figure, and the page's first, in radians.</summary>
    public const double Turn = -0.6;

    /// <inheritdoc cref="Turn"/>
    public const double Tilt = 0.38;

    /// <summary>Half the width of the flat picture: room for the cube's diagonal and the captions.</summary>
    public const double Reach = 1.9;

    /// <summary>The share of the height by which the cube is raised, since its captions are below it.</summary>
    public const double Lift = 0.03;

    private const int MostStems = 200;
    private const double EdgeLength = 150;
    private static readonly double CosTurn = Math.Cos(Turn), SinTurn = Math.Sin(Turn);
    private static readonly double CosTilt = Math.Cos(Tilt), SinTilt = Math.Sin(Tilt);
    private static readonly Stroke Stem = new(Palette.Frame, 0.6);

    public static PanelView Enclose(PanelView view)
    {
        (Axis x, Axis y, Axis z) = (view.X, view.Y, view.Z!);
        var lines = new List<Line>();
        var captions = new List<(Point At, string Text)>();
        foreach ((double at, string text) in TicksOf(x))
        {
            lines.Add(new Line(Stroke.Grid, [new(at, -1, -1), new(at, 1, -1), new(at, 1, 1)]));
            captions.Add((new Point(at, -1.22, -1.06), text));
        }

        foreach ((double at, string text) in TicksOf(y))
        {
            lines.Add(new Line(Stroke.Grid, [new(1, at, -1), new(-1, at, -1), new(-1, at, 1)]));
            captions.Add((new Point(1.22, at, -1.04), text));
        }

        foreach ((double at, string text) in TicksOf(z))
        {
            lines.Add(new Line(Stroke.Grid, [new(-1, -1, at), new(-1, 1, at), new(1, 1, at)]));
            captions.Add((new Point(-1.16, -1.12, at), text));
        }

        captions.Add((new Point(0, -1.6, -1.28), PlainText.Fit(x.Name, Sizes.Label, 130)));
        captions.Add((new Point(1.62, 0, -1.26), PlainText.Fit(y.Name, Sizes.Label, 80)));
        captions.Add((new Point(-1.1, -1.1, 1.26), PlainText.Fit(z.Name, Sizes.Label, 80)));
        lines.Add(new Line(Stroke.Frame, [
            new(-1, -1, -1), new(1, -1, -1), new(1, 1, -1), new(1, 1, 1), new(-1, 1, 1), new(-1, -1, 1), new(-1, -1, -1),
            new(-1, 1, -1), new(1, 1, -1)]));
        lines.Add(new Line(Stroke.Frame, [new(-1, 1, -1), new(-1, 1, 1)]));

        Series[] series = [.. view.Series.Select(group => group with { Points = Array.ConvertAll(group.Points, Inside) })];
        NamedRow[] named = [.. view.Named.Select(row => row with { At = Inside(row.At) })];

        // A stem to the floor shows a point's depth in a picture that cannot be turned.
        IEnumerable<Point> stemmed = series.Sum(group => group.Points.Length) <= MostStems
            ? series.SelectMany(group => group.Points)
            : named.Select(row => row.At);
        lines.AddRange(stemmed.Select(point => new Line(Stem, [point, point with { Z = -1 }])));
        Label[] labels = [.. captions.Select(caption => new Label(caption.Text, caption.At, default) { IsMuted = true })];
        return view with { Series = series, Named = named, Lines = lines, Captions = labels };

        Point Inside(Point point) => new(Along(x, point.X), Along(y, point.Y), Along(z, point.Z));
    }

    /// <summary>The shares of the picture's width and height. The page's script does the same at other angles.</summary>
    public static Point Project(Point point)
    {
        double across = (point.X * CosTurn) - (point.Y * SinTurn), depth = (point.X * SinTurn) + (point.Y * CosTurn);
        double up = (point.Z * CosTilt) + (depth * SinTilt);
        return new Point(0.5 + (across / Reach / 2), 0.5 + Lift + (up / Reach / 2));
    }

    private static double Along(Axis axis, double coordinate) => (2 * axis.Share(coordinate)) - 1;

    private static IEnumerable<Tick> TicksOf(Axis axis) =>
        axis.GetTicks(EdgeLength, isUpright: false).Select(tick => tick with { At = Along(axis, tick.At) });
}
