using System.Runtime.ExceptionServices;

namespace Steadfit.Numerics;

/// <summary>
/// Spreads numbered tasks over threads. Parallel.For waits for every thread it asked for, which costs more than a whole
/// small fit; here the caller works too, and waits only for tasks that have begun.
/// </summary>
internal sealed class Workers(int count, CancellationToken cancellation)
{
    private Workers? sequential;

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

        var job = new Job(taskCount, task, Cancellation);
        for (int thread = 1; thread < threads; thread++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(job, preferLocal: false);
        }

        job.Execute();
        job.Wait();
    }

    private sealed class Job(int taskCount, Action<int, int> task, CancellationToken cancellation) : IThreadPoolWorkItem
    {
        private const int SpinsBeforeSleep = 4000;

        private int workers, begun, finished;
        private ExceptionDispatchInfo? failure;

        public void Execute()
        {
            int worker = Interlocked.Increment(ref workers) - 1;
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

        private void Attempt(int index, int worker)
        {
            try
            {
                if (Volatile.Read(ref failure) is null)
                {
                    cancellation.ThrowIfCancellationRequested();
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
