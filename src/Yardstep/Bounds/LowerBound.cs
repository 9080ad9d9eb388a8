using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Puts the bounds together, cheapest first, each where its conditions hold.</summary>
internal sealed class LowerBound
{
    private readonly Problem problem;
    private readonly RuleCounts counts;
    private readonly long cacheBytes;
    private readonly Precedence precedence;
    private readonly DeadEnds deadEnds;
    private readonly InOrderBound inOrder;
    private AnyOrderBound? anyOrder;
    private Reachability? reachability;
    private WindowOrders? windowOrders;
    private long effort;

    public LowerBound(Problem problem, RuleCounts counts, long cacheBytes)
    {
        this.problem = problem;
        this.counts = counts;
        this.cacheBytes = cacheBytes;
        precedence = new Precedence(problem);
        deadEnds = new DeadEnds(problem, precedence, counts);
        inOrder = new InOrderBound(problem, precedence, deadEnds);
    }

    public long Effort => effort + deadEnds.Effort + (anyOrder?.Delay.Effort ?? 0) + (windowOrders?.Effort ?? 0);

    private AnyOrderBound AnyOrder => anyOrder ??= new(problem, precedence, deadEnds, new(problem, counts, precedence, cacheBytes));

    /// <summary>A bound on the whole cost of every plan through this state. It may stop as soon as it is above the threshold.</summary>
    public BoundResult Of(PackedBay bay, long threshold)
    {
        effort += 10 + (problem.Timeless ? 0 : problem.Leaving - bay.Retrieved);
        var found = Reachability.Applies(problem, bay) && (reachability ??= new(problem)).IsStuck(bay)
                ? new(Problem.Infinite, Rules.Reachability)
            : !problem.Uses(Rules.QueueDelay) ? WithoutQueueDelay(bay)
            : InOrderBound.Applies(problem, bay) ? inOrder.Of(bay, threshold)
            : AnyOrder.Of(bay, threshold);
        if (found.Value <= threshold && WindowOrders.Applies(problem, bay) && (windowOrders ??= new(problem)).IsStuck(bay))
            found = new(Problem.Infinite, Rules.WindowOrders);
        if (found.Value > threshold)
            counts.Count(found.DecidedBy);
        return found;
    }

    /// <summary>The same bound in a form that bounds the state's moves too. It fills in and returns <paramref name="costs"/>.</summary>
    public ReducedCosts WithReducedCosts(PackedBay bay, long threshold, ReducedCosts costs)
    {
        long before = Effort;
        costs.Read(bay, Of(bay, threshold), threshold);
        costs.RepeatableEffort = IsRepeatable(bay) ? Effort - before : null;
        return costs;
    }

    /// <summary>Whether the state's bound depends on nothing that is learnt from other states.</summary>
    public bool IsRepeatable(PackedBay bay) => InOrderBound.Applies(problem, bay) && !WindowOrders.Applies(problem, bay);

    /// <summary>Cheap bounds for the moves of a state, from the costs that were found for it.</summary>
    public void OfMoves(PackedBay bay, ReducedCosts costs, ReadOnlySpan<PackedMove> moves, Span<long> bounds, long threshold)
    {
        effort += moves.Length;
        costs.Apply(bay, moves, bounds, threshold, InOrderBound.Applies(problem, bay) ? null : AnyOrder.Delay);
    }

    // With flexibility a blocker may leave unmoved, and only the bounds on delay know how many can.
    private BoundResult WithoutQueueDelay(PackedBay bay)
    {
        int blockers = problem.Uses(Rules.Blockers) && problem.Flexibility == 0 ? bay.Blockers : 0;
        bool isOverCap = bay.Relocations + blockers > problem.MaxRelocations;
        return new(isOverCap ? Problem.Infinite : bay.CostWith(problem.Weights.Relocation * blockers + Accrued(bay)), Rules.Blockers);
    }

    // The waiting that is already past, which a move's cost charges only later. Without it, relocating for ever would look cheap.
    private long Accrued(PackedBay bay)
    {
        long cost = 0;
        for (int c = bay.First; c <= problem.Leaving; c++)
        {
            if (bay.IsGone(c))
                continue;
            if (bay.RetrievalStep(c) > problem.Deadline[c])
                return Problem.Infinite;
            cost += MoveCosts.OfRetrieval(problem, c, bay.RetrievalStep(c));
        }

        for (int place = bay.NextPlace; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            if (bay.StackingStep(place) > problem.StackingDeadline[place])
                return Problem.Infinite;
            cost += MoveCosts.OfStacking(problem, place, bay.StackingStep(place));
        }

        return cost;
    }
}
