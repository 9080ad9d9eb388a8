using Yardstep.Search;
using Yardstep.Solving;

namespace Yardstep.Expectation;

/// <summary>Runs a pass on all threads, hands them its nodes a portion at a time, and looks at the limits for each portion.</summary>
internal sealed class PassThreads : IDisposable
{
    // Less work than this is not worth starting a thread for.
    private const long LoneNodes = 1000;

    private readonly Budget budget;
    private readonly WorkerThreads threads;
    private readonly Lock sync = new();
    private long end;
    private int portion;
    private volatile bool isOver;

    public PassThreads(Budget budget)
    {
        this.budget = budget;
        threads = new(budget.Options.Threads ?? Environment.ProcessorCount, _ => isOver = true);
    }

    public int Size => threads.Size;

    /// <summary>Whether the threads are to leave the pass.</summary>
    public bool IsOver => isOver;

    /// <summary>The limit that has ended the whole search, if any.</summary>
    public StopReason? Reason { get; private set; }

    /// <summary>The pass ends when any thread has done the work, or the nodes are spent. Returns how many were.</summary>
    public long Run(long portions, int nodesInPortion, Action<int> work)
    {
        long before = budget.Nodes;
        (end, portion) = (Math.Min(before + portions * nodesInPortion, budget.Options.NodeLimit ?? long.MaxValue), nodesInPortion);
        isOver = false;
        threads.Run(Work, share: before >= LoneNodes);
        return budget.Nodes - before;

        void Work(int thread)
        {
            work(thread);
            isOver = true;
        }
    }

    public void Stop(StopReason reason)
    {
        lock (sync)
            (Reason, isOver) = (Reason ?? reason, true);
    }

    /// <summary>0 at the end of the pass.</summary>
    public long ReserveNodes()
    {
        lock (sync)
        {
            Reason ??= budget.Spent;
            long reserved = Reason is null ? Math.Min(portion, end - budget.Nodes) : 0;
            budget.Charge(reserved);
            if (reserved == 0)
                isOver = true;
            return reserved;
        }
    }

    public void GiveBack(long nodes)
    {
        lock (sync)
            budget.Charge(-nodes);
    }

    public void Dispose() => threads.Dispose();
}
