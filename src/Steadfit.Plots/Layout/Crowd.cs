using System.Buffers;

namespace Steadfit.Plots;

/// <summary>Points in pixels, filed by their heights, so that those in a small box are counted without seeing the rest.</summary>
internal sealed class Crowd : IDisposable
{
    private const double BandHeight = 4;

    private readonly double top;
    private readonly int[] lastInBand;
    private Entry[] entries = ArrayPool<Entry>.Shared.Rent(2048);
    private int count = 1;

    public Crowd(Box area) => (top, lastInBand) = (area.Top, new int[1 + (int)Math.Max(0, area.Height / BandHeight)]);

    public void Add(Point point)
    {
        if (count == entries.Length)
        {
            Entry[] larger = ArrayPool<Entry>.Shared.Rent(2 * count);
            entries.CopyTo(larger, 0);
            ArrayPool<Entry>.Shared.Return(entries);
            entries = larger;
        }

        ref int last = ref lastInBand[BandOf(point.Y)];
        entries[count] = new Entry(point.X, point.Y, last);
        last = count++;
    }

    /// <summary>How many points the box holds; it stops counting at <paramref name="enough"/>.</summary>
    public int Count(Box box, double enough)
    {
        int inside = 0;
        for (int band = BandOf(box.Top), last = BandOf(box.Bottom); band <= last; band++)
        {
            for (int at = lastInBand[band]; at > 0 && inside < enough; at = entries[at].Previous)
            {
                inside += box.Contains(new Point(entries[at].X, entries[at].Y)) ? 1 : 0;
            }
        }

        return inside;
    }

    public void Dispose() => ArrayPool<Entry>.Shared.Return(entries);

    private int BandOf(double y) => Math.Clamp((int)((y - top) / BandHeight), 0, lastInBand.Length - 1);

    /// <summary>The entries of a band form a list, which ends at the unused entry 0.</summary>
    private readonly record struct Entry(double X, double Y, int Previous);
}
