namespace Steadfit.Plots;

/// <summary>A text that belongs to a point.</summary>
/// <param name="Text">Clean, and short enough.</param>
/// <param name="Anchor">In the coordinates of the axes.</param>
/// <param name="Offset">From the anchor to the text's centre, in pixels.</param>
internal sealed record Label(string Text, Point Anchor, Point Offset)
{
    public bool IsMuted { get; init; }

    public bool HasLeader { get; init; }

    public Box BoxAt(Point anchor) =>
        Box.Around(new Point(anchor.X + Offset.X, anchor.Y + Offset.Y), PlainText.Width(Text, Sizes.Label) + 2, Sizes.Label + 2);
}
