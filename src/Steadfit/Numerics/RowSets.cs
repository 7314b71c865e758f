namespace Steadfit.Numerics;

/// <summary>Sets of rows as ascending positions.</summary>
internal static class RowSets
{
    public static int[] Where(int rowCount, Func<int, bool> isMember)
    {
        var members = new List<int>();
        for (int position = 0; position < rowCount; position++)
        {
            if (isMember(position))
            {
                members.Add(position);
            }
        }

        return [.. members];
    }

    /// <summary>The same on all threads, for a test that is slow.</summary>
    public static int[] Where(int rowCount, Func<int, bool> isMember, Workers workers)
    {
        var chunks = new RowChunks(rowCount);
        var members = new int[chunks.Count][];
        workers.For(chunks.Count, (chunk, _) =>
        {
            (int start, int length) = chunks[chunk];
            members[chunk] = Array.ConvertAll(Where(length, k => isMember(start + k)), k => start + k);
        });
        return [.. members.SelectMany(part => part)];
    }

    public static int[] AllBut(int rowCount, ReadOnlySpan<int> excluded)
    {
        var rest = new int[rowCount - excluded.Length];
        for (int position = 0, skipped = 0; position < rowCount; position++)
        {
            if (skipped < excluded.Length && excluded[skipped] == position)
            {
                skipped++;
            }
            else
            {
                rest[position - skipped] = position;
            }
        }

        return rest;
    }

    /// <summary>Fills a span with 0, 1, 2 and so on.</summary>
    public static void Number(Span<int> positions)
    {
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = i;
        }
    }

    public static double[] Take(ReadOnlySpan<double> values, ReadOnlySpan<int> positions)
    {
        double[] taken = GC.AllocateUninitializedArray<double>(positions.Length);
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = values[positions[i]];
        }

        return taken;
    }
}
