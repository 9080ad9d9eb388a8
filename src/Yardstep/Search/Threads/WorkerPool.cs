using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Threads with a worker each. A worker is built by the thread that first needs it.</summary>
internal sealed class WorkerPool<TMove> : IDisposable where TMove : unmanaged
{
    private readonly SearchSpace<TMove> space;
    private readonly SearchMonitor<TMove> monitor;
    private readonly long cacheBytes;
    private readonly WorkerThreads threads;
    private readonly Worker<TMove>?[] workers;

    public WorkerPool(SearchSpace<TMove> space, SearchMonitor<TMove> monitor, int size, long cacheBytes)
    {
        this.space = space;
        this.monitor = monitor;
        this.cacheBytes = cacheBytes / size;
        threads = new WorkerThreads(
            size, failure => monitor.Stop(failure is OutOfMemoryException ? StopReason.MemoryLimit : StopReason.Cancelled));
        workers = new Worker<TMove>[size];
        Start = new byte[space.SnapshotBytes];
        this[0].Save(Start);
    }

    public int Size => threads.Size;

    /// <summary>The snapshot of the first state.</summary>
    public byte[] Start { get; }

    public long Effort
    {
        get
        {
            long effort = 0;
            foreach (var worker in workers)
                effort += worker?.Effort ?? 0;
            return effort;
        }
    }

    public Worker<TMove> this[int number] => workers[number] ??= space.NewWorker(monitor, cacheBytes);

    /// <summary>The worker, put back in the first state.</summary>
    public Worker<TMove> AtStart(int number)
    {
        this[number].Restore(Start);
        return this[number];
    }

    public void Run(Action<int> work, bool share) => threads.Run(work, share);

    /// <summary>Ends the workers' accounts, and returns how often each rule pruned.</summary>
    public RuleCounts Finish()
    {
        var total = new RuleCounts();
        foreach (var worker in workers)
        {
            if (worker is null)
                continue;
            worker.Finish();
            total.Add(worker.Counts);
        }

        return total;
    }

    public void Dispose() => threads.Dispose();
}
