using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Puts the bounds together, cheapest first, each where its conditions hold.</summary>
internal sealed class LowerBound
{
    // Past this many relocations' worth of slack, too little is certain about the order to be worth working out.
    private const int MostSlack = 12;

    // With more services than this to come, sequencing one state takes as long as timing thousands.
    private const int MostSequenced = 100;

    private readonly Problem problem;
    private readonly RuleCounts counts;
    private readonly long cacheBytes;
    private readonly Precedence precedence;
    private readonly Prices prices;
    private readonly DualSolution claims;
    private readonly DueBlockers dueBlockers;
    private readonly DeadEnds? deadEnds;
    private readonly ReducedCosts reducedCosts;
    private Reachability? reachability;
    private WindowOrders? windowOrders;
    private DelayBound? timing;
    private long effort;

    public LowerBound(Problem problem, RuleCounts counts, long cacheBytes)
    {
        this.problem = problem;
        this.counts = counts;
        this.cacheBytes = cacheBytes;
        precedence = new Precedence(problem);
        prices = new Prices(problem);
        claims = new DualSolution(prices);
        dueBlockers = new DueBlockers(problem);
        reducedCosts = new ReducedCosts(problem, precedence, prices, claims);
        if (problem.Uses(Rules.DeadEnds) && problem.Uses(Rules.Blockers))
            deadEnds = new DeadEnds(problem, precedence, prices, claims, counts);
    }

    public long Effort => effort + (deadEnds?.Effort ?? 0) + (timing?.Effort ?? 0) + (windowOrders?.Effort ?? 0);

    /// <summary>A bound on the whole cost of every plan through this state. It may stop as soon as it is above the threshold.</summary>
    public long Of(PackedBay bay, long threshold)
    {
        effort += 10 + (problem.Timeless ? 0 : problem.Leaving - bay.Retrieved);
        if (Reachability.Applies(problem, bay) && (reachability ??= new Reachability(problem)).IsStuck(bay))
            return Pruned(Rules.Reachability, Problem.Infinite);
        claims.Clear();
        long least = problem.Flexibility == 0 && bay.AllStacked ? InOrder(bay, threshold) : InAnyOrder(bay, threshold);
        if (least <= threshold && WindowOrders.Applies(problem, bay) && (windowOrders ??= new WindowOrders(problem)).IsStuck(bay))
            return Pruned(Rules.WindowOrders, Problem.Infinite);
        return reducedCosts.Bound = least;
    }

    /// <summary>Cheap bounds for the moves of the state last given to <see cref="Of"/>, if it was within its threshold.</summary>
    public void OfMoves(PackedBay bay, ReadOnlySpan<PackedMove> moves, Span<long> bounds, long threshold)
    {
        effort += moves.Length;
        if (problem.Uses(Rules.ReducedCosts) && problem.Uses(Rules.Blockers))
            reducedCosts.OfMoves(bay, moves, bounds, threshold);
        else
            bounds[..moves.Length].Clear();
    }

    private long InOrder(PackedBay bay, long threshold)
    {
        (reducedCosts.Ceiling, reducedCosts.IsOrderKnown, reducedCosts.DelayBound) = (Problem.Infinite, true, null);
        int blockers = problem.Uses(Rules.Blockers) ? bay.Blockers : 0;
        long least = bay.Relocations + blockers > problem.MaxRelocations
            ? Problem.Infinite : bay.CostWith(problem.Weights.Relocation * blockers + dueBlockers.Delay(bay));
        if (least > threshold)
            return Pruned(Rules.Blockers, least);

        // Prices say nothing about windows or a cap on relocations. For those the dead ends are counted.
        bool hasLimits = problem.LastWindow >= bay.First || problem.MaxRelocations < int.MaxValue;
        if (hasLimits || problem.Weights.RetrievalDelay == 0)
        {
            prices.Count();
            deadEnds?.Find(bay, Enough(threshold - least));
            if (hasLimits && claims.Total > 0 && BreaksLimits(bay))
                return Pruned(Rules.DeadEnds, Problem.Infinite);
        }

        if (problem.Weights.RetrievalDelay > 0)
        {
            // BreaksLimits has timed the bay with more digs than the bound stands on.
            if (claims.Total > 0)
                dueBlockers.Delay(bay);
            prices.Time(bay, dueBlockers);
            deadEnds?.Find(bay, threshold - least);
        }

        least = Math.Min(Problem.Infinite, least + prices.Unit * claims.Total);
        return least > threshold ? Pruned(Rules.DeadEnds, least) : least;
    }

    private bool BreaksLimits(PackedBay bay)
    {
        AddDues(bay, 1);
        bool breaks = bay.Relocations + bay.Blockers + claims.Total > problem.MaxRelocations
            || dueBlockers.Delay(bay) == Problem.Infinite;
        AddDues(bay, -1);
        return breaks;
    }

    private long InAnyOrder(PackedBay bay, long threshold)
    {
        var times = reducedCosts.DelayBound = timing ??= new DelayBound(problem, counts, precedence, cacheBytes);
        long least = Timed(bay, times);
        if (least > threshold)
            return Pruned(problem.Flexibility > 0 ? Rules.FlexibleOrder : Rules.Interleaving, least);

        CountDeadEnds(bay, times, threshold, threshold - least);
        least = Math.Min(Problem.Infinite, least + prices.Unit * claims.Total);
        AddDues(bay, 1);
        if (claims.Total > 0 && least <= threshold)
            least = Math.Max(least, Timed(bay, times));
        var rule = least > threshold ? Rules.DeadEnds : Rules.Sequencing;
        if (least <= threshold && NeedsSequencing(bay, times))
            least = Math.Max(least, bay.CostWith(times.Sequenced(bay, threshold - bay.Cost)));
        AddDues(bay, -1);
        return least > threshold ? Pruned(rule, claims.Total > 0 ? Math.Min(least, reducedCosts.Ceiling) : least) : least;
    }

    // With little slack, the plans that break the precedence cost more than the threshold. Otherwise only the service order counts.
    private void CountDeadEnds(PackedBay bay, DelayBound times, long threshold, long slack)
    {
        prices.Count();
        bool isTight = deadEnds is not null && slack <= MostSlack * problem.Weights.Relocation && !times.IsBacklogged;
        if (!isTight)
            precedence.ForgetStackings();
        reducedCosts.IsOrderKnown = isTight ? times.Order(bay, slack) : problem.Flexibility == 0;
        reducedCosts.Ceiling = isTight && reducedCosts.IsOrderKnown ? threshold + 1 : Problem.Infinite;
        if (reducedCosts.IsOrderKnown)
            deadEnds?.Find(bay, Enough(slack));
    }

    private long Timed(PackedBay bay, DelayBound times)
    {
        long cost = bay.CostWith(times.Cost(bay));
        bool isCapped = problem.MaxRelocations < int.MaxValue;
        return isCapped && bay.Relocations + times.FewestRelocations(bay) > problem.MaxRelocations ? Problem.Infinite : cost;
    }

    // Elsewhere the timetables are as good, or the labels too many to pay.
    private bool NeedsSequencing(PackedBay bay, DelayBound times) =>
        problem.Uses(Rules.Sequencing) && !problem.Timeless
        && problem.Leaving - bay.Retrieved + problem.Incoming - bay.NextPlace <= MostSequenced
        && ((problem.Flexibility is 1 or 2 && !times.IsBacklogged)
            || (!bay.AllStacked && (problem.LastStackingWindow >= bay.NextPlace || problem.LastWindow >= bay.First
                || problem.Weights.RetrievalDelay != problem.Weights.StackingDelay)));

    private long Enough(long slack) => prices.Unit == 0 ? long.MaxValue : slack / prices.Unit;

    private void AddDues(PackedBay bay, int count)
    {
        foreach (byte rank in claims.Dues)
            bay.Due[rank] += (byte)count;
    }

    private long Pruned(Rules rule, long bound)
    {
        counts.Count(rule);
        return bound;
    }
}
