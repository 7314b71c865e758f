namespace Steadfit.Plots;

/// <summary>
/// The hues are Okabe and Ito's, which colour-blind readers tell apart. A shape or a dash always says the same.
/// </summary>
internal static class Palette
{
    public const string Ink = "#1d2733";
    public const string Muted = "#5a6675";
    public const string Grey = "#7b8794";
    public const string Frame = "#b9c1ca";
    public const string Grid = "#edf0f3";
    public const string Paper = "#ffffff";
    public const string Blue = "#0072b2";
    public const string Sky = "#56b4e9";
    public const string Green = "#009e73";
    public const string Orange = "#e69f00";
    public const string Vermilion = "#d55e00";
    public const string Purple = "#cc79a7";
}

internal enum Shape
{
    Circle,
    Triangle,
    Diamond,
    Square,
    Cross,
}

/// <summary>How a row is drawn.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Shape">The outline.</param>
/// <param name="Color">Of the fill, or of the outline if it is open.</param>
/// <param name="Size">The width in pixels.</param>
/// <param name="Layer">Higher layers are drawn later, and so on top.</param>
internal sealed record Marker(string Name, Shape Shape, string Color, double Size, int Layer)
{
    public static Marker Regular { get; } = new("Regular row", Shape.Circle, Palette.Grey, 6, 0) { Opacity = 0.7 };

    public static Marker GoodLeverage { get; } = new("Good leverage", Shape.Circle, Palette.Blue, 7, 1) { IsOpen = true };

    public static Marker VerticalOutlier { get; } = new("Vertical outlier", Shape.Triangle, Palette.Orange, 10, 2);

    public static Marker BadLeverage { get; } = new("Bad leverage", Shape.Diamond, Palette.Vermilion, 10, 3);

    public static Marker Excused { get; } =
        new("Off the fit, but the model is at fault", Shape.Triangle, Palette.Grey, 9, 1) { IsOpen = true };

    public static Marker LargeCook { get; } = new("Large Cook's distance", Shape.Square, Palette.Ink, 13, 4) { IsOpen = true };

    public static Marker LargePena { get; } = new("Unusual Peña's statistic", Shape.Cross, Palette.Ink, 12, 5) { IsOpen = true };

    public bool IsOpen { get; init; }

    public double Opacity { get; init; } = 1;

    /// <summary>The width of an open marker's line.</summary>
    public double LineWidth => Shape == Shape.Circle ? 1.4 : 0.9;
}

/// <summary>How a line is drawn.</summary>
/// <param name="Color">As <c>#rrggbb</c>.</param>
/// <param name="Width">In pixels.</param>
/// <param name="Dashes">The lengths of ink and gap in turn; empty for a solid line.</param>
internal sealed record Stroke(string Color, double Width, params double[] Dashes)
{
    public static Stroke Reference { get; } = new(Palette.Muted, 1);

    public static Stroke Cutoff { get; } = new(Palette.Muted, 1, 5, 4);

    public static Stroke Frame { get; } = new(Palette.Frame, 1);

    public static Stroke Grid { get; } = new(Palette.Grid, 1);

    public static Stroke Break { get; } = new(Palette.Frame, 1.5, 1.5, 3);

    public static Stroke Leader { get; } = new(Palette.Grey, 0.6);

    /// <summary>Its entry in the legend, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it is drawn over the rows, as a line must be that runs through the thick of them.</summary>
    public bool IsOnTop { get; init; }

    /// <summary>One of several lines that are told apart by colour and by dash.</summary>
    public static Stroke Nth(int index, string name)
    {
        string[] colors = [Palette.Blue, Palette.Ink, Palette.Green, Palette.Purple, Palette.Sky, Palette.Orange];
        double[][] dashes = [[], [7, 4], [2, 3], [9, 3, 2, 3], [13, 5], [4, 2], [2, 2, 2, 7]];
        return new Stroke(colors[index % colors.Length], 1.7, dashes[index % dashes.Length]) { Name = name };
    }
}
