using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Steadfit.Numerics;

/// <summary>
/// Spreads numbered tasks over threads. Parallel.For waits for every thread it asked for, which costs more than a whole
/// small fit; here the caller works too, and waits only for tasks that have begun. Waking a thread costs as much as a stage of
/// such a fit, so a helper lingers for a moment in case another stage follows.
/// </summary>
internal sealed class Workers(int count, CancellationToken cancellation)
{
    private static readonly long LingerTicks = Stopwatch.Frequency / 5000;

    private Workers? sequential;
    private Job? latest;
    private int lingering;

    public static Workers One { get; } = new(1, CancellationToken.None);

    public int Count { get; } = count;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>For work inside a task, or too small to share.</summary>
    public Workers Sequential => Count == 1 ? this : sequential ??= new Workers(1, Cancellation);

    /// <summary>
    /// Calls <paramref name="task"/> with each index and the number of the worker that runs it. A worker's number may
    /// choose scratch space, but must not affect a result.
    /// </summary>
    public void For(int taskCount, Action<int, int> task)
    {
        int threads = Math.Min(Count, taskCount);
        if (threads <= 1)
        {
            for (int index = 0; index < taskCount; index++)
            {
                Cancellation.ThrowIfCancellationRequested();
                task(index, 0);
            }

            return;
        }

        var job = new Job(this, taskCount, threads, task);
        Volatile.Write(ref latest, job);
        for (int thread = 1 + Volatile.Read(ref lingering); thread < threads; thread++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(job, preferLocal: false);
        }

        job.Work(0);
        job.Wait();
    }

    private Job? AwaitNext(Job finished)
    {
        Interlocked.Increment(ref lingering);
        long end = Stopwatch.GetTimestamp() + LingerTicks;
        while (Volatile.Read(ref latest) == finished && Stopwatch.GetTimestamp() < end)
        {
            Thread.SpinWait(2);
        }

        Interlocked.Decrement(ref lingering);
        return Volatile.Read(ref latest) is { } next && next != finished ? next : null;
    }

    private sealed class Job(Workers owner, int taskCount, int threads, Action<int, int> task) : IThreadPoolWorkItem
    {
        private const int SpinsBeforeSleep = 4000;

        private int helpers, begun, finished;
        private ExceptionDispatchInfo? failure;

        public void Execute()
        {
            for (Job? job = this; job is not null; job = owner.AwaitNext(job))
            {
                job.Help();
            }
        }

        public void Work(int worker)
        {
            for (int index; (index = Interlocked.Increment(ref begun) - 1) < taskCount;)
            {
                Attempt(index, worker);
                if (Interlocked.Increment(ref finished) == taskCount)
                {
                    lock (this)
                    {
                        Monitor.PulseAll(this);
                    }
                }
            }
        }

        public void Wait()
        {
            for (int spin = 0; spin < SpinsBeforeSleep && Volatile.Read(ref finished) < taskCount; spin++)
            {
                Thread.SpinWait(2);
            }

            lock (this)
            {
                while (Volatile.Read(ref finished) < taskCount)
                {
                    Monitor.Wait(this);
                }
            }

            failure?.Throw();
        }

        private void Help()
        {
            if (Interlocked.Increment(ref helpers) is var worker && worker < threads)
            {
                Work(worker);
            }
        }

        private void Attempt(int index, int worker)
        {
            try
            {
                if (Volatile.Read(ref failure) is null)
                {
                    owner.Cancellation.ThrowIfCancellationRequested();
                    task(index, worker);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
