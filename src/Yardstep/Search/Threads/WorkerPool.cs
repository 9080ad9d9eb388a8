using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Threads with a worker each. A worker is built by the thread that first needs it.</summary>
internal sealed class WorkerPool : IDisposable
{
    private readonly Problem problem;
    private readonly SearchMonitor monitor;
    private readonly long cacheBytes;
    private readonly WorkerThreads threads;
    private readonly Worker?[] workers;

    public WorkerPool(Problem problem, SearchMonitor monitor, int size, long cacheBytes)
    {
        this.problem = problem;
        this.monitor = monitor;
        this.cacheBytes = cacheBytes / size;
        threads = new WorkerThreads(
            size, failure => monitor.Stop(failure is OutOfMemoryException ? StopReason.MemoryLimit : StopReason.Cancelled));
        workers = new Worker[size];
        Start = new byte[BaySnapshot.Size(problem)];
        BaySnapshot.Save(problem, this[0].Bay, Start);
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

    public Worker this[int number] => workers[number] ??= new Worker(problem, monitor, cacheBytes);

    /// <summary>The worker, with its bay put back in the first state.</summary>
    public Worker AtStart(int number)
    {
        BaySnapshot.Restore(problem, this[number].Bay, Start);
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
