using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>Puts the bounds together, cheapest first, each where its conditions hold.</summary>
internal sealed class LowerBound
{
    // Past this many relocations' worth of slack, too little is certain about the order to be worth working out.
    private const int MostSlack = 12;

    private readonly Problem problem;
    private readonly RuleCounts counts;
    private readonly long cacheBytes;
    private readonly Precedence precedence;
    private readonly Prices prices;
    private readonly DueBlockers dueBlockers;
    private readonly DeadEnds deadEnds;
    private readonly bool usesDeadEnds;
    private Reachability? reachability;
    private WindowOrders? windowOrders;
    private Timing? timing;
    private PerStack<long> afterLift;
    private long effort;

    // About the state last bounded. What rests on the precedence says nothing above the ceiling.
    private long bound;
    private long claimed;
    private long ceiling;
    private bool isOrderKnown;
    private bool isTimed;

    public LowerBound(Problem problem, RuleCounts counts, long cacheBytes)
    {
        this.problem = problem;
        this.counts = counts;
        this.cacheBytes = cacheBytes;
        precedence = new Precedence(problem);
        prices = new Prices(problem);
        dueBlockers = new DueBlockers(problem);
        deadEnds = new DeadEnds(problem, precedence, prices);
        usesDeadEnds = problem.Uses(Rules.DeadEnds) && problem.Uses(Rules.Blockers);
    }

    public long Effort => effort + deadEnds.Effort + (timing?.Effort ?? 0) + (windowOrders?.Effort ?? 0);

    /// <summary>A bound on the whole cost of every plan through this state. It may stop as soon as it is above the threshold.</summary>
    public long Of(PackedBay bay, long threshold)
    {
        Tuning.C[0]++;
        effort += 10 + (problem.Timeless ? 0 : problem.Leaving - bay.Retrieved);
        if (Reachability.Applies(problem, bay) && (reachability ??= new Reachability(problem)).IsStuck(bay))
            return Pruned(Rules.Reachability, Problem.Infinite);
        (claimed, ceiling, isOrderKnown, isTimed) = (0, Problem.Infinite, problem.Flexibility == 0, false);
        deadEnds.Clear();
        return bound = problem.Flexibility == 0 && bay.AllStacked ? InOrder(bay, threshold) : InAnyOrder(bay, threshold);
    }

    /// <summary>
    /// Cheap bounds for the moves of the state last given to <see cref="Of"/>, which must have been within its threshold. A move
    /// adds what it costs beyond what that bound has already claimed of it: its reduced cost.
    /// </summary>
    public void OfMoves(PackedBay bay, ReadOnlySpan<PackedMove> moves, Span<long> bounds, long threshold)
    {
        if (!problem.Uses(Rules.ReducedCosts) || !problem.Uses(Rules.Blockers))
        {
            bounds[..moves.Length].Clear();
            return;
        }

        effort += 2 * moves.Length;
        afterLift.AsSpan(problem.Stacks).Fill(-1);
        long lift = 0, spent = 0;
        for (int i = 0, lastFrom = -1, rank = 0; i < moves.Length; i++)
        {
            var move = moves[i];
            long least = bound;
            if (move.IsStacking)
            {
                least += Landing(problem.Rank[problem.IncomingContainer[move.Place]], bay.Qualities[move.To], deadEnds.IncomingSpent(move.Place));
            }
            else if (move.IsRelocation)
            {
                int top = move.From * PackedBay.Stride + bay.Heights[move.From] - 1;
                if (move.From != lastFrom)
                    (lastFrom, rank, lift, spent) = (move.From, problem.Rank[bay.Containers[top]], deadEnds.LiftSurplus(bay, top), deadEnds.SecondSpent(top));
                long landing = Landing(rank, bay.Qualities[move.To], spent);
                least += prices.Unit * lift + landing;
                if (least <= threshold && isTimed)
                    least = Math.Max(least, AfterLift(bay, move.From) + prices.Unit * (claimed - (bay.IsAnchor(top) ? 1 - lift : 0)) + landing);
            }

            bounds[i] = Math.Max(bound, Math.Min(least, ceiling));
        }
    }

    private long AfterLift(PackedBay bay, int stack)
    {
        if (afterLift[stack] < 0 && timing is not null)
        {
            byte container = bay.Lift(stack);
            afterLift[stack] = Total(bay, timing.Cost(bay));
            bay.PutBack(stack, container);
        }

        return afterLift[stack];
    }

    /// <summary>The unclaimed cost of having to move a container again, if that is certain once it lands on this quality.</summary>
    private long Landing(int rank, int quality, long spent) =>
        rank > (isOrderKnown ? precedence.Overtaker[quality] : Math.Max(quality, problem.Leaving))
            ? prices.Unit * Math.Max(0, prices[quality] - spent) : 0;

    private long InOrder(PackedBay bay, long threshold)
    {
        int blockers = problem.Uses(Rules.Blockers) ? bay.Blockers : 0;
        long relocating = problem.Weights.Relocation * blockers;
        long least = bay.Relocations + blockers > problem.MaxRelocations ? Problem.Infinite : Total(bay, relocating + dueBlockers.Delay(bay));
        if (least > threshold)
            return Pruned(Rules.Blockers, least);

        // Prices say nothing about windows or a cap on relocations. For those the dead ends are counted.
        bool hasLimits = problem.LastWindow >= bay.First || problem.MaxRelocations < int.MaxValue;
        if (usesDeadEnds && (hasLimits || problem.Weights.RetrievalDelay == 0))
        {
            prices.Count();
            claimed = deadEnds.Find(bay, Enough(threshold - least));
            if (hasLimits && claimed > 0 && BreaksLimits(bay))
                return Pruned(Rules.DeadEnds, Problem.Infinite);
        }

        if (problem.Weights.RetrievalDelay > 0)
        {
            if (hasLimits && claimed > 0)
                dueBlockers.Delay(bay);
            prices.Time(bay, dueBlockers);
            claimed = usesDeadEnds ? deadEnds.Find(bay, threshold - least) : 0;
        }

        least = Math.Min(Problem.Infinite, least + prices.Unit * claimed);
        return least > threshold ? Pruned(Rules.DeadEnds, least) : least;
    }

    private bool BreaksLimits(PackedBay bay)
    {
        AddDues(bay, 1);
        bool breaks = bay.Relocations + bay.Blockers + claimed > problem.MaxRelocations || dueBlockers.Delay(bay) == Problem.Infinite;
        AddDues(bay, -1);
        return breaks;
    }

    private long InAnyOrder(PackedBay bay, long threshold)
    {
        isTimed = true;
        prices.Count();
        timing ??= new Timing(problem, counts, precedence, cacheBytes);
        long timed = Timed(bay, timing);
        if (timed > threshold)
            return Pruned(problem.Flexibility > 0 ? Rules.FlexibleOrder : Rules.Interleaving, timed);

        // The plans that keep the precedence have these dead ends, and the others cost more than the threshold.
        if (threshold - timed <= (MostSlack + Tuning.P[5]) * problem.Weights.Relocation && usesDeadEnds)
            (isOrderKnown, ceiling) = (timing.Order(bay, threshold - timed), threshold + 1);
        else
            precedence.ForgetStackings();
        if (!isOrderKnown)
            ceiling = Problem.Infinite;
        claimed = isOrderKnown && usesDeadEnds ? deadEnds.Find(bay, Enough(threshold - timed)) : 0;
        long least = Math.Min(Problem.Infinite, timed + prices.Unit * claimed);

        AddDues(bay, 1);
        if (claimed > 0 && least <= threshold)
            least = Math.Max(least, Timed(bay, timing));
        var rule = claimed > 0 ? Rules.DeadEnds : Rules.Sequencing;
        if (least <= threshold && NeedsSequencing(bay, timing))
            least = Math.Max(least, Total(bay, timing.Sequenced(bay, threshold - bay.Cost)));
        AddDues(bay, -1);
        if (least > threshold)
            return Pruned(rule, claimed > 0 ? Math.Min(least, ceiling) : least);

        return WindowOrders.Applies(problem, bay) && (windowOrders ??= new WindowOrders(problem)).IsStuck(bay)
            ? Pruned(Rules.WindowOrders, Problem.Infinite) : least;
    }

    private long Timed(PackedBay bay, Timing by)
    {
        long cost = by.Cost(bay);
        return problem.MaxRelocations < int.MaxValue && bay.Relocations + by.FewestRelocations(bay) > problem.MaxRelocations
            ? Problem.Infinite : Total(bay, cost);
    }

    // Elsewhere the timetables are as good, or the program's labels too many to pay.
    private bool NeedsSequencing(PackedBay bay, Timing by) =>
        problem.Uses(Rules.Sequencing) && !problem.Timeless
        && ((problem.Flexibility > 0 && problem.Flexibility <= 1 + Tuning.P[6] && (Tuning.P[2] == 1 || !by.IsBacklogged))
            || (!bay.AllStacked && (problem.LastStackingWindow >= bay.NextPlace || problem.LastWindow >= bay.First
                || problem.Weights.RetrievalDelay != problem.Weights.StackingDelay)));

    private long Enough(long slack) => prices.Unit == 0 ? long.MaxValue : slack / prices.Unit;

    private void AddDues(PackedBay bay, int count)
    {
        foreach (byte rank in deadEnds.Dues)
            bay.Due[rank] += (byte)count;
    }

    private static long Total(PackedBay bay, long toCome) => Math.Min(toCome, Problem.Infinite - bay.Cost) + bay.Cost;

    private long Pruned(Rules rule, long pruned)
    {
        counts.Count(rule);
        return pruned;
    }
}
