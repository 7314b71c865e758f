namespace Steadfit.Plots;

/// <summary>Cuts a line to the part of a panel that is to scale (Liang and Barsky, 1984).</summary>
internal static class Clipping
{
    /// <summary>The pieces inside, without the points that lie on a straight stretch.</summary>
    public static List<List<Point>> Inside(Point[] points, Axis x, Axis y)
    {
        var pieces = new List<List<Point>>();
        bool continues = false;
        for (int i = 1; i < points.Length; i++)
        {
            (Point from, Point to) = (points[i - 1], points[i]);
            (double enterX, double leaveX) = Within(from.X, to.X, x);
            (double enterY, double leaveY) = Within(from.Y, to.Y, y);
            double enter = Math.Max(enterX, enterY), leave = Math.Min(leaveX, leaveY);
            if (enter < leave)
            {
                if (!continues)
                {
                    pieces.Add([Confine(from.Toward(to, enter))]);
                }

                Extend(pieces[^1], Confine(from.Toward(to, leave)));
            }

            continues = enter < leave && leave > 1 - 1e-9;
        }

        return pieces;

        Point Confine(Point point) =>
            new(Math.Clamp(point.X, x.InnerMin, x.InnerMax), Math.Clamp(point.Y, y.InnerMin, y.InnerMax));

        Point Share(Point point) => new(x.Share(point.X), y.Share(point.Y));

        void Extend(List<Point> piece, Point next)
        {
            if (piece.Count > 1 && IsStraight(Share(piece[^2]), Share(piece[^1]), Share(next)))
            {
                piece.RemoveAt(piece.Count - 1);
            }

            piece.Add(next);
        }
    }

    private static bool IsStraight(Point a, Point b, Point c) =>
        Math.Abs(((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X))) < 1e-9;

    /// <summary>The shares of a segment at which it enters and leaves the axis; NaN if an end is undefined.</summary>
    private static (double Enter, double Leave) Within(double from, double to, Axis axis)
    {
        if (from == to)
        {
            return from >= axis.InnerMin && from <= axis.InnerMax ? (0, 1) : (1, 0);
        }

        double low = (axis.InnerMin - from) / (to - from), high = (axis.InnerMax - from) / (to - from);
        return (Math.Max(0, Math.Min(low, high)), Math.Min(1, Math.Max(low, high)));
    }
}
