using Yardstep.State;

namespace Yardstep.Search;

/// <summary>What one thread works with, in either search: a state, its moves and its bounds.</summary>
internal abstract class Worker<TMove>(SearchMonitor<TMove> monitor) where TMove : unmanaged
{
    // About a millisecond of work.
    private const int EffortBetweenPolls = 20_000;

    private long reservedNodes;
    private long nextPoll;

    public RuleCounts Counts { get; } = new();

    /// <summary>The work done so far, roughly in containers looked at. Unlike time, it is the same in every run.</summary>
    public abstract long Effort { get; }

    /// <summary>The part of that which no bound or heuristic counts by itself.</summary>
    public long OtherEffort { get; set; }

    public abstract bool IsComplete { get; }
    public abstract long Cost { get; }

    /// <summary>Set while the beam is narrow, and should reach the local search soon.</summary>
    public virtual bool IsHasty { get; set; }

    protected SearchMonitor<TMove> Monitor => monitor;

    public abstract void Save(Span<byte> snapshot);

    public abstract void Restore(ReadOnlySpan<byte> snapshot);

    public abstract void Apply(TMove move);

    /// <summary>The state's key, which is valid until the next call.</summary>
    public abstract SearchKey ReadKey();

    /// <summary>Whether one move is as good as every other move of the state.</summary>
    public virtual bool TryForced(out TMove move)
    {
        move = default;
        return false;
    }

    /// <summary>Adds the children that could beat the best plan and make the shortlist.</summary>
    public abstract void ListChildren(Shortlist<TMove> shortlist, int parent);

    /// <summary>How much dearer than its bound the best plan from the state is likely to be, in sixteenths.</summary>
    /// <param name="child">The state, as it was listed.</param>
    /// <param name="isCrowded">Whether the beam has to choose. If not, the answer is not worth any work.</param>
    /// <param name="rest">The moves that complete a better plan than the best, if it has come across one.</param>
    public abstract double Weigh(Shortlist<TMove>.Child child, bool isCrowded, out TMove[]? rest);

    public abstract DepthFirstSearch<TMove> NewDepthFirstSearch();

    /// <summary>Counts a node, unless the solve is over.</summary>
    public bool TryExpand()
    {
        if (MustStop() || (reservedNodes == 0 && (reservedNodes = monitor.ReserveNodes()) == 0))
            return false;
        reservedNodes--;
        return true;
    }

    public bool MustStop()
    {
        if (Effort < nextPoll)
            return monitor.Stopped;
        nextPoll = Effort + EffortBetweenPolls;
        return monitor.Poll();
    }

    /// <summary>Leaves the count of nodes exact.</summary>
    public void Finish() => monitor.AddNodes(-reservedNodes);
}
