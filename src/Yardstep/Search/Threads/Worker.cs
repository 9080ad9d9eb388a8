using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>What one thread works with, in either search.</summary>
internal sealed class Worker
{
    // About a millisecond of work.
    private const int EffortBetweenPolls = 20_000;

    private readonly SearchMonitor monitor;
    private readonly ReducedCosts ownCosts;
    private long reservedNodes;
    private long nextPoll;

    public Worker(Problem problem, SearchMonitor monitor, long cacheBytes)
    {
        this.monitor = monitor;
        Bay = new PackedBay(problem);
        Key = new StateKey(problem);
        Generator = new MoveGenerator(problem, Counts);
        Bound = new LowerBound(problem, Counts, cacheBytes, monitor.Poll);
        ownCosts = new ReducedCosts(problem);
        Greedy = new GreedyPlanner(problem);
        Moves = new PackedMove[MoveGenerator.MostMoves(problem)];
        MoveBounds = new long[Moves.Length];
    }

    public RuleCounts Counts { get; } = new();
    public PackedBay Bay { get; }
    public StateKey Key { get; }
    public MoveGenerator Generator { get; }
    public LowerBound Bound { get; }
    public GreedyPlanner Greedy { get; }
    public PackedMove[] Moves { get; }
    public long[] MoveBounds { get; }

    /// <summary>The work done so far, roughly in containers looked at. Unlike time, it is the same in every run.</summary>
    public long Effort => Bound.Effort + Greedy.Effort + OtherEffort;

    public long OtherEffort { get; set; }

    /// <summary>Counts a node, unless the solve is over.</summary>
    public bool TryExpand()
    {
        if (MustStop() || (reservedNodes == 0 && (reservedNodes = monitor.ReserveNodes()) == 0))
            return false;
        reservedNodes--;
        OtherEffort += Moves.Length - PackedBay.MostAside;
        return true;
    }

    /// <summary>Fills <see cref="Moves"/> and <see cref="MoveBounds"/>, unless the state's own bound is above the threshold.</summary>
    /// <param name="threshold">The most that a plan may cost.</param>
    /// <param name="known">The state's costs under this threshold, if they were kept when its parent bounded it.</param>
    /// <param name="costs">The state's costs, with its own bound. They are valid until the next call.</param>
    public int ListMoves(long threshold, ReducedCosts? known, out ReducedCosts costs)
    {
        costs = known ?? Bound.WithReducedCosts(Bay, threshold, ownCosts);
        if (costs.Bound > threshold)
            return 0;
        int count = Generator.Generate(Bay, Moves);
        Bound.OfMoves(Bay, costs, Moves.AsSpan(0, count), MoveBounds, threshold);
        return count;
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
