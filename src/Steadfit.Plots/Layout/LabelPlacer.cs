using System.Globalization;

namespace Steadfit.Plots;

/// <summary>Finds room for the names of regions and rows. No two texts overlap; a row's name without room is left out.</summary>
internal sealed class LabelPlacer
{
    private const double WidestName = 110;
    private const double Touching = 13;
    private const double DotSpacing = 5;
    private const int Directions = 12;
    private static readonly double[] Gaps = [7.5, 14, 22, 32];

    private static readonly (double Sin, double Cos)[] Turns =
        [.. Enumerable.Range(0, Directions).Select(step => double.SinCosPi(2.0 * step / Directions))];

    private readonly PanelView view;
    private readonly Box area;
    private readonly Crowd markers, dots;
    private readonly List<Box> taken = [];
    private readonly List<Label> labels = [];

    private LabelPlacer(PanelView view, Box area, Crowd markers, Crowd dots)
    {
        (this.view, this.area, this.markers, this.dots) = (view, area, markers, dots);
        foreach (Series series in view.Series)
        {
            Array.ForEach(series.Points, point => markers.Add(Pixels(point)));
        }

        foreach (Line line in view.Z is null && view.Panel.Bars is null ? view.Lines : [])
        {
            AddDots(line);
        }
    }

    public static List<Label> Place(PanelView view, Box area)
    {
        using Crowd markers = new(area), dots = new(area);
        var placer = new LabelPlacer(view, area, markers, dots);
        placer.taken.AddRange(view.Captions.Select(caption => caption.BoxAt(placer.Pixels(caption.Anchor))));
        foreach (Region region in view.Panel.Regions)
        {
            placer.NameRegion(region);
        }

        foreach (List<NamedRow> cluster in placer.Clusters())
        {
            placer.NameRows(cluster);
        }

        return placer.labels;
    }

    /// <summary>Such as <c>1–4, 9</c>, or the first labels and how many more there are.</summary>
    internal static string Describe(IReadOnlyList<NamedRow> rows)
    {
        var runs = new List<(string Text, int Count)>();
        NamedRow[] sorted = [.. rows.OrderBy(row => row.Number)];
        for (int first = 0, last = 0; first < sorted.Length; first = ++last)
        {
            while (last + 1 < sorted.Length && Continues(sorted[last], sorted[last + 1]))
            {
                last++;
            }

            string end = last == first ? "" : (last == first + 1 ? ", " : "–") + NameOf(sorted[last]);
            runs.Add((NameOf(sorted[first]) + end, last - first + 1));
        }

        double room = WidestName;
        int fitting = Math.Max(1, runs.TakeWhile(run => (room -= PlainText.Width(run.Text + ", ", Sizes.Label)) > 0).Count());
        int rest = runs.Skip(fitting).Sum(run => run.Count);
        return string.Join(", ", runs.Take(fitting).Select(run => run.Text)) + (rest > 0 ? $" +{PlainText.Count(rest)}" : "");
    }

    private static bool Continues(NamedRow row, NamedRow next) =>
        next.Number == row.Number + 1 && (row.Label ?? next.Label) is null;

    private static string NameOf(NamedRow row) =>
        PlainText.Fit(row.Label ?? row.Number.ToString(CultureInfo.InvariantCulture), Sizes.Label, WidestName);

    private Point Pixels(Point point) => view.ToPixels(point, area);

    private void AddDots(Line line)
    {
        for (int end = 1; end < line.Points.Count; end++)
        {
            (Point from, Point to) = (Pixels(line.Points[end - 1]), Pixels(line.Points[end]));
            for (int k = 0, count = (int)Math.Ceiling(from.DistanceTo(to) / DotSpacing); k < count; k++)
            {
                dots.Add(from.Toward(to, (double)k / count));
            }
        }
    }

    /// <summary>Rows that touch share one text, since nobody could tell which name is whose.</summary>
    private List<List<NamedRow>> Clusters()
    {
        var clusters = new List<List<NamedRow>>();
        foreach (NamedRow row in view.Named)
        {
            List<List<NamedRow>> touched = clusters.FindAll(cluster => cluster.Exists(other => Distance(row, other) < Touching));
            int place = touched.Count == 0 ? clusters.Count : clusters.IndexOf(touched[0]);
            clusters.RemoveAll(touched.Contains);
            clusters.Insert(place, [.. touched.SelectMany(cluster => cluster), row]);
        }

        return clusters;

        double Distance(NamedRow one, NamedRow other) => Pixels(one.At).DistanceTo(Pixels(other.At));
    }

    private void NameRows(List<NamedRow> rows)
    {
        var anchor = new Point(rows.Average(row => row.At.X), rows.Average(row => row.At.Y), rows.Average(row => row.At.Z));
        var label = new Label(Describe(rows), anchor, default);
        Box size = label.BoxAt(default);
        Point center = Pixels(anchor);
        double wide = rows.Max(row => Math.Abs(Pixels(row.At).X - center.X));
        double tall = rows.Max(row => Math.Abs(Pixels(row.At).Y - center.Y));
        TakeBest(label, Candidates(), mostCost: 5);

        IEnumerable<Spot> Candidates()
        {
            for (int k = 0; k < Gaps.Length * Directions; k++)
            {
                (double gap, (double sin, double cos)) = (Gaps[k / Directions], Turns[k % Directions]);
                var offset = new Point(
                    (cos * (gap + wide)) + (Math.Clamp(1.5 * cos, -1, 1) * size.Width / 2),
                    (-sin * (gap + tall)) - (Math.Clamp(1.5 * sin, -1, 1) * size.Height / 2));
                yield return new Spot(anchor, offset, gap > Gaps[0], (gap / 16) + DirectionCost(k % Directions));
            }
        }
    }

    /// <summary>Straight is better than slanted. A name beside the head of a bar would seem to be the next bar's.</summary>
    private double DirectionCost(int step) => (view.Panel.Bars, step) switch
    {
        (null, _) => step % 3 == 0 ? 0 : 0.1,
        (_, Directions / 4) => 0,
        (_, <= Directions / 2) => 1.5,
        _ => double.PositiveInfinity,
    };

    private void NameRegion(Region region)
    {
        double left = Confine(view.X, region.Left), right = Confine(view.X, region.Right);
        double bottom = Confine(view.Y, region.Bottom), top = Confine(view.Y, region.Top);
        var label = new Label(region.Name, default, default) { IsMuted = true };
        Box size = label.BoxAt(default).Grow(3);
        IEnumerable<Spot> candidates =
            from up in new[] { 1, -1, 0 }
            from across in new[] { -1, 1, 0 }
            let anchor = new Point(double.Lerp(left, right, (across + 1) / 2.0), double.Lerp(bottom, top, (up + 1) / 2.0))
            let isOuterSide = double.IsInfinity(across < 0 ? region.Left : region.Right)
            select new Spot(
                anchor,
                new Point(-across * size.Width / 2, up * size.Height / 2),
                HasLeader: false,
                (isOuterSide && across != 0 ? 0 : 0.2) + (up == 0 ? 0.5 : 0));
        TakeBest(label, candidates, mostCost: double.MaxValue);

        static double Confine(Axis axis, double value) => Math.Clamp(axis.Transform(value), axis.Min, axis.Max);
    }

    /// <summary>Each marker that a text would hide adds to its cost, and a line through it adds a little.</summary>
    private void TakeBest(Label label, IEnumerable<Spot> candidates, double mostCost)
    {
        Box size = label.BoxAt(default);
        (Spot Spot, Box Box)? best = null;
        foreach (Spot spot in candidates)
        {
            Point anchor = Pixels(spot.Anchor);
            var box = Box.Around(new Point(anchor.X + spot.Offset.X, anchor.Y + spot.Offset.Y), size.Width, size.Height);
            if (spot.Cost < mostCost && area.Contains(box) && IsFree(box.Grow(1)))
            {
                double cost = spot.Cost + (2 * markers.Count(box.Grow(4), mostCost / 2)) + (0.6 * dots.Count(box, 1));
                (best, mostCost) = cost < mostCost ? ((spot, box), cost) : (best, mostCost);
            }
        }

        if (best is (Spot chosen, Box place))
        {
            labels.Add(label with { Anchor = chosen.Anchor, Offset = chosen.Offset, HasLeader = chosen.HasLeader });
            taken.Add(place);
        }
    }

    private bool IsFree(Box box)
    {
        foreach (Box other in taken)
        {
            if (box.Overlaps(other))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Where a label could go, and how much less that is liked than the best place.</summary>
    private readonly record struct Spot(Point Anchor, Point Offset, bool HasLeader, double Cost);
}
