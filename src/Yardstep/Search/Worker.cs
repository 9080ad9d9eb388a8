using Yardstep.Bounds;
using Yardstep.Heuristics;

namespace Yardstep.Search;

/// <summary>What one thread works with, in either search.</summary>
internal sealed class Worker
{
    // About a millisecond of work.
    private const int EffortBetweenPolls = 20_000;

    private readonly SearchMonitor monitor;
    private long unreportedNodes;
    private long nodesBeforePoll;
    private long nextPoll;

    public Worker(Problem problem, SearchMonitor monitor, long cacheBytes)
    {
        this.monitor = monitor;
        Bay = new PackedBay(problem);
        Key = new StateKey(problem);
        Generator = new MoveGenerator(problem, Counts);
        Bound = new LowerBound(problem, Counts, cacheBytes);
        Greedy = new GreedyPlanner(problem);
        Moves = new PackedMove[MoveGenerator.MostMoves(problem)];
    }

    public RuleCounts Counts { get; } = new();
    public PackedBay Bay { get; }
    public StateKey Key { get; }
    public MoveGenerator Generator { get; }
    public LowerBound Bound { get; }
    public GreedyPlanner Greedy { get; }
    public PackedMove[] Moves { get; }

    /// <summary>The work done so far, roughly in containers looked at. Unlike time, it is the same in every run.</summary>
    public long Effort => Bound.Effort + Greedy.Effort + OtherEffort;

    public long OtherEffort { get; set; }

    /// <summary>Counts a node, unless the solve is over.</summary>
    public bool TryExpand()
    {
        if (unreportedNodes >= nodesBeforePoll ? Poll() : MustStop())
            return false;
        unreportedNodes++;
        OtherEffort += Moves.Length;
        return true;
    }

    public bool MustStop() => Effort >= nextPoll ? Poll() : monitor.Stopped;

    public bool Poll()
    {
        bool stopped = monitor.Poll(unreportedNodes);
        (unreportedNodes, nodesBeforePoll, nextPoll) = (0, monitor.NodesLeft, Effort + EffortBetweenPolls);
        return stopped;
    }
}
