namespace Steadfit.Plots;

/// <summary>A rectangle in pixels, with y growing downwards.</summary>
internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Point Center => new(Left + (Width / 2), Top + (Height / 2));

    public static Box Around(Point center, double width, double height) =>
        new(center.X - (width / 2), center.Y - (height / 2), width, height);

    public Box Grow(double by) => new(Left - by, Top - by, Width + (2 * by), Height + (2 * by));

    public bool Contains(Point point) => point.X >= Left && point.X <= Right && point.Y >= Top && point.Y <= Bottom;

    public bool Contains(Box other) => other.Left >= Left && other.Right <= Right && other.Top >= Top && other.Bottom <= Bottom;

    public bool Overlaps(Box other) => other.Left < Right && Left < other.Right && other.Top < Bottom && Top < other.Bottom;

    public Point NearestTo(Point point) => new(Math.Clamp(point.X, Left, Right), Math.Clamp(point.Y, Top, Bottom));
}

/// <summary>The heights of text, in pixels.</summary>
internal static class Sizes
{
    public const double Title = 16;
    public const double Heading = 12.5;
    public const double AxisTitle = 12;
    public const double Note = 11;
    public const double Tick = 10.5;
    public const double Label = 10.5;
}
