using Steadfit.Numerics;

namespace Steadfit.Plots;

/// <summary>A curve through the bulk of a scatter, which joins the levels of a <see cref="LocalLine"/> at many knots.</summary>
internal static class Smooth
{
    // More rows would not move the curve visibly.
    private const int MostRows = 3000;

    // Fewer have no shape that could be told from chance.
    private const int FewestRows = 10;

    private const int Knots = 60;

    // Of the rows, at each end. A curve that went further would follow single rows.
    private const double Tail = 0.01;

    public static Stroke Stroke { get; } = new(Palette.Ink, 2.2) { Name = "Robust smooth", IsOnTop = true };

    public static string? Remark(int rowCount) =>
        rowCount < FewestRows ? "There are too few rows for a smooth."
        : rowCount > MostRows ? $"A smooth comes from an even sample of {PlainText.Count(MostRows)} rows."
        : null;

    /// <summary>The positions of all rows or of an even sample, in rising order of a measure.</summary>
    public static int[] RowsAlong(Measure x, int rowCount)
    {
        IEnumerable<int> rows = rowCount <= MostRows
            ? Enumerable.Range(0, rowCount)
            : new RandomStream(seed: 1, purpose: 0).SpreadRows(rowCount, MostRows);
        int[] defined = [.. rows.Where(i => !double.IsNaN(x.At(i)))];
        return Array.ConvertAll(RadixSort.Order(Array.ConvertAll(defined, i => x.At(i))), k => defined[k]);
    }

    /// <param name="x">The horizontal axis.</param>
    /// <param name="y">What is smoothed.</param>
    /// <param name="rowCount">Of the data.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="height">Where to draw the smooth's value at a row, if not at that value.</param>
    public static Guide.Polyline Of(
        Measure x, Func<int, double> y, int rowCount, Workers workers, Func<int, double, double>? height = null)
    {
        int[] rows = RowsAlong(x, rowCount);
        double[] xs = Array.ConvertAll(rows, i => x.At(i)), ys = Array.ConvertAll(rows, i => y(i));
        int edge = (int)Math.Ceiling(Tail * rows.Length);
        int[] knots = [.. Enumerable.Range(0, rows.Length < FewestRows ? 0 : Knots + 1)
            .Select(knot => edge + (knot * (rows.Length - 1 - (2 * edge)) / Knots))
            .DistinctBy(k => xs[k])];
        var levels = new double[knots.Length];
        var lines = new LocalLine?[workers.Count];
        workers.For(knots.Length, (j, worker) => levels[j] = (lines[worker] ??= new LocalLine(xs, ys)).LevelAt(knots[j]));
        IEnumerable<Point> curve = knots.Select((k, j) => new Point(xs[k], height?.Invoke(rows[k], levels[j]) ?? levels[j]));
        return new Guide.Polyline([.. curve.Where(point => double.IsFinite(point.Y))], Stroke);
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return (sorted[(sorted.Length - 1) / 2] / 2) + (sorted[sorted.Length / 2] / 2);
    }
}
