namespace Steadfit.Diagnostics;

/// <summary>
/// Ling's (1972) clusters: the connected parts of a graph's core, which is what is left after repeatedly removing the
/// points with fewer than <paramref name="k"/> neighbours. As edges are added the core only grows.
/// </summary>
internal sealed class CoreGraph(int pointCount, int k)
{
    private readonly List<int>[] neighbours = [.. Enumerable.Range(0, pointCount).Select(_ => new List<int>())];
    private readonly bool[] isInCore = new bool[pointCount], isInLargeCluster = new bool[pointCount];

    /// <summary>
    /// Each cluster of at most <paramref name="maxSize"/> points that appears on the way, once, its points ascending.
    /// </summary>
    public IEnumerable<int[]> Clusters(IEnumerable<(int First, int Second)> edges, int maxSize, CancellationToken cancellation)
    {
        HashSet<(int Least, int Size)> seen = [];
        foreach ((int first, int second) in edges)
        {
            if (isInLargeCluster[first] && isInLargeCluster[second])
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            neighbours[first].Add(second);
            neighbours[second].Add(first);
            GrowCore(isInCore[first] ? second : first);

            // Clusters are nested or apart, so the least point and the size tell them from each other.
            if (isInCore[first] && isInCore[second] &&
                ClusterOf(first, maxSize) is { } cluster && seen.Add((cluster[0], cluster.Length)))
            {
                yield return cluster;
            }
        }
    }

    /// <summary>Whatever joins the core is connected to the new edge through other points that join it.</summary>
    private void GrowCore(int start)
    {
        if (!MayJoin(start))
        {
            return;
        }

        HashSet<int> joining = Reach(start, MayJoin, int.MaxValue);
        while (joining.RemoveWhere(point => neighbours[point].Count(other => isInCore[other] || joining.Contains(other)) < k) > 0)
        {
            // Each removal may leave another point short of neighbours.
        }

        foreach (int point in joining)
        {
            isInCore[point] = true;
        }
    }

    private bool MayJoin(int point) => !isInCore[point] && neighbours[point].Count >= k;

    private int[]? ClusterOf(int start, int maxSize)
    {
        HashSet<int> cluster = Reach(start, point => isInCore[point], maxSize);
        foreach (int point in cluster)
        {
            isInLargeCluster[point] = cluster.Count > maxSize;
        }

        return cluster.Count > maxSize ? null : [.. cluster.Order()];
    }

    /// <summary>
    /// The points that can be reached through allowed ones; it may stop once there are more than <paramref name="enough"/>.
    /// </summary>
    private HashSet<int> Reach(int start, Func<int, bool> isAllowed, int enough)
    {
        HashSet<int> reached = [start];
        var waiting = new Queue<int>(reached);
        while (reached.Count <= enough && waiting.TryDequeue(out int point))
        {
            foreach (int other in neighbours[point])
            {
                if (isAllowed(other) && reached.Add(other))
                {
                    waiting.Enqueue(other);
                }
            }
        }

        return reached;
    }
}
