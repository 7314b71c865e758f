using System.Runtime.ExceptionServices;
using Steadfit.Numerics;

namespace Steadfit.IO.Reading;

/// <summary>
/// One pass over the rows, in parallel, that fills some of the columns. The outcome does not depend on the threads.
/// </summary>
internal sealed class BodyPass
{
    private readonly TextBody body;
    private readonly ReadContext context;
    private readonly int[] firstRows;
    private readonly ChunkResult[] results;
    private readonly Exception?[] errors;
    private readonly Lock progressLock = new();
    private int taken;
    private int finished;

    /// <param name="body">The rows.</param>
    /// <param name="columns">The indices of the columns to fill.</param>
    /// <param name="parsers">For each column of the file; null reads it as text.</param>
    /// <param name="context">Of the read.</param>
    public BodyPass(TextBody body, List<int> columns, CellParser?[] parsers, ReadContext context)
    {
        this.body = body;
        this.context = context;
        results = new ChunkResult[body.Chunks.Count];
        errors = new Exception?[results.Length];
        firstRows = new int[results.Length + 1];
        for (int c = 0; c < results.Length; c++)
        {
            firstRows[c + 1] = firstRows[c] + body.Chunks[c].Capacity;
        }

        ReadLimits.CheckShape(firstRows[^1], columns.Count);
        Sinks = new ColumnSink[columns.Count];
        for (int k = 0; k < Sinks.Length; k++)
        {
            Sinks[k] = new ColumnSink(columns[k], parsers[columns[k]], firstRows[^1]);
        }
    }

    public ColumnSink[] Sinks { get; }

    public bool ReportsProgress { get; init; }

    /// <exception cref="SteadfitException">A row is ragged or past a limit. Of several, the first in the file.</exception>
    public ChunkResult[] Run()
    {
        Workers workers = ChunkSurvey.WorkersFor(results.Length, context);
        workers.For(workers.Count, (_, _) => Work());
        if (Array.Find(errors, error => error is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        return results;
    }

    public double[] TakeValues(int sink) => CloseGaps(Sinks[sink].TakeValues());

    /// <summary>Merges the threads' pools in the order of the rows.</summary>
    public TextCells TakeText(int sink)
    {
        int[] codes = Sinks[sink].Codes;
        var merged = new TextPool();
        var mergedCodes = new Dictionary<TextPool, int[]>();
        for (int c = 0; c < results.Length; c++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            TextPool pool = results[c].Parser.PoolOf(sink);
            if (!mergedCodes.TryGetValue(pool, out int[]? known))
            {
                mergedCodes[pool] = known = new int[pool.Count];
                Array.Fill(known, -1);
            }

            foreach (ref int code in codes.AsSpan(firstRows[c], results[c].Rows))
            {
                code = known[code] >= 0 ? known[code] : known[code] = merged.Add(Quotes.Unescape(pool[code]));
            }
        }

        return new TextCells(CloseGaps(codes), merged.ToArray());
    }

    // Chunks are taken in order, so all those before a faulty one are seen to their end.
    private void Work()
    {
        using var buffer = new PooledBytes();
        var parser = new ChunkParser(body, Sinks, buffer);
        for (int c; (c = Interlocked.Increment(ref taken) - 1) < results.Length;)
        {
            try
            {
                context.Cancellation.ThrowIfCancellationRequested();
                results[c] = parser.Parse(body.Chunks[c], firstRows[c]);
                ReportChunk();
            }
            catch (Exception error)
            {
                errors[c] = error;
                Interlocked.Exchange(ref taken, results.Length);
            }
        }
    }

    private void ReportChunk()
    {
        if (ReportsProgress)
        {
            lock (progressLock)
            {
                context.Report(++finished / (results.Length + 1.0));
            }
        }
    }

    /// <summary>Removes the room that blank lines and comments left unused.</summary>
    private T[] CloseGaps<T>(T[] cells)
    {
        int length = 0;
        for (int c = 0; c < results.Length; c++)
        {
            if (length != firstRows[c])
            {
                Array.Copy(cells, firstRows[c], cells, length, results[c].Rows);
            }

            length += results[c].Rows;
        }

        return length == cells.Length ? cells : cells[..length];
    }
}
