using System.Diagnostics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Owns the best plan, the best bound, the limits and the callback. All threads of a solve share one.</summary>
internal sealed class SearchMonitor<TMove>(SearchSpace<TMove> space, SearchRequest request, long started, CancellationToken cancellation)
    where TMove : unmanaged
{
    private readonly Lock sync = new();
    private readonly long nodeLimit = request.Options.NodeLimit ?? long.MaxValue;
    private IReadOnlyList<Move>? moves;
    private long bestCost = Problem.Infinite;
    private long nodes;
    private StopReason? stopReason;
    private volatile bool stopped;

    /// <summary>The cost of the best plan, or <see cref="Problem.Infinite"/>.</summary>
    public long BestCost => Volatile.Read(ref bestCost);

    /// <summary>It is never changed, only replaced.</summary>
    public TMove[]? BestPlan { get; private set; }

    public bool HasPlan => BestCost < Problem.Infinite;
    public long LowerBound { get; private set; }
    public bool Stopped => stopped;
    public TimeSpan? TimeLeft => request.Options.TimeLimit - Stopwatch.GetElapsedTime(started);
    public SearchOutcome Outcome => new(moves, HasPlan ? bestCost : 0, LowerBound, stopReason, nodes);

    /// <summary>Looks at the clock and the token. Returns whether the solve is over.</summary>
    public bool Poll()
    {
        if (cancellation.IsCancellationRequested || request.Options.IsStopFlagSet)
            Stop(StopReason.Cancelled);
        else if (request.Options.TimeLimit is { } limit && Stopwatch.GetElapsedTime(started) >= limit)
            Stop(StopReason.TimeLimit);
        return stopped;
    }

    /// <summary>Counts a few nodes ahead for a thread, so that threads seldom meet here. Returns 0 at the limit.</summary>
    public long ReserveNodes()
    {
        lock (sync)
        {
            long reserved = Math.Min(nodeLimit - nodes, Math.Clamp((nodeLimit - nodes) / 4096, 1, Math.Clamp(nodes / 64, 1, 256)));
            nodes += reserved;
            if (reserved == 0)
                Stop(StopReason.NodeLimit);
            return reserved;
        }
    }

    /// <summary>Counts the nodes of another search or, below 0, gives back some that were reserved.</summary>
    public void AddNodes(long count)
    {
        lock (sync)
            nodes += count;
    }

    public void Stop(StopReason reason)
    {
        lock (sync)
        {
            stopReason ??= reason;
            stopped = true;
        }
    }

    /// <summary>Takes a complete, legal plan, and keeps it if it is the best so far.</summary>
    public void OfferPlan(ReadOnlySpan<TMove> plan)
    {
        var trimmed = space.Trim(plan, out long cost);
        lock (sync)
        {
            if (cost >= bestCost)
                return;
            BestPlan = trimmed.ToArray();
            moves = space.Unpack(trimmed);
            Volatile.Write(ref bestCost, cost);
            Report();
        }
    }

    /// <summary>Takes a bound on the plans that are cheaper than the best one.</summary>
    public void OfferBound(long bound)
    {
        lock (sync)
        {
            if (Math.Min(bound, bestCost) <= LowerBound)
                return;
            LowerBound = Math.Min(bound, bestCost);
            Report();
        }
    }

    private void Report()
    {
        if (LowerBound < Problem.Infinite)
            request.OnImproved?.Invoke(Outcome with { StopReason = null });
        if (LowerBound >= bestCost)
        {
            stopReason = StopReason.Proved;
            stopped = true;
        }
        else if (HasPlan && (request.AnyPlan || (double)(bestCost - LowerBound) / bestCost <= request.Options.Gap))
        {
            Stop(StopReason.GapLimit);
        }
    }
}
