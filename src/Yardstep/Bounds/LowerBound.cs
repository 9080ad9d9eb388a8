using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>Puts the bounds together, cheapest first, each where its conditions hold.</summary>
internal sealed class LowerBound(Problem problem, RuleCounts counts, long cacheBytes)
{
    private readonly Reachability reachability = new(problem);
    private readonly DeadEnds deadEnds = new(problem);
    private readonly ServiceQueue queue = new(problem);
    private readonly FlexibleOrder flexibleOrder = new(problem);
    private readonly Interleaving interleaving = new(problem);
    private readonly byte[] extraDue = new byte[256];
    private BoundCache? cache;
    private long effort;

    public long Effort => effort + interleaving.Effort;

    /// <summary>A bound on the whole cost of every plan through this state. It may stop as soon as it is above the threshold.</summary>
    public long Of(PackedBay bay, long threshold)
    {
        effort += 8 + problem.Leaving - bay.Retrieved;
        if (problem.Uses(Rules.Reachability) && reachability.Applies(bay) && reachability.IsStuck(bay))
            return Pruned(Rules.Reachability, Problem.Infinite);
        long budget = threshold - bay.Cost;
        long bound = budget < 0 ? 0 : problem.Flexibility == 0 ? InOrder(bay, budget) : Flexible(bay, budget);
        return Math.Min(bay.Cost + bound, Problem.Infinite);
    }

    private long InOrder(PackedBay bay, long budget)
    {
        if (!problem.Uses(Rules.Blockers))
            return Math.Max(DueBlockers.Delay(problem, bay, new byte[256]), Timing(bay, budget));
        int extras = problem.Uses(Rules.DeadEnds) ? deadEnds.Find(bay, extraDue) : 0;
        if (bay.Relocations + bay.Blockers + extras > problem.MaxRelocations)
            return Problem.Infinite;
        foreach (byte rank in extraDue.AsSpan(0, extras))
            bay.Profile[rank]++;
        long bound = problem.Weights.Relocation * (bay.Blockers + extras) + DueBlockers.Delay(problem, bay, bay.Profile);
        if (bound <= budget && !bay.AllStacked)
            bound = Math.Max(bound, Timing(bay, budget));
        foreach (byte rank in extraDue.AsSpan(0, extras))
            bay.Profile[rank]--;
        return bound > budget ? Pruned(extras > 0 ? Rules.DeadEnds : Rules.Blockers, bound) : bound;
    }

    private long Flexible(PackedBay bay, long budget)
    {
        if (MissesWindow(bay))
            return Problem.Infinite;
        if (problem.MaxRelocations < int.MaxValue)
        {
            queue.Read(bay, problem.Uses(Rules.Blockers));
            if (bay.Relocations + flexibleOrder.FewestRelocations(queue) > problem.MaxRelocations)
                return Problem.Infinite;
        }

        return Timing(bay, budget);
    }

    private bool MissesWindow(PackedBay bay)
    {
        if (problem.LastWindow < bay.First)
            return false;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            for (int tier = 0, height = bay.Heights[stack]; tier < height; tier++)
            {
                int c = bay.Containers[stack * PackedBay.Stride + tier];
                if (c != Problem.Stays && bay.Step + height - 1 - tier > problem.Deadline[c])
                    return true;
            }
        }

        return false;
    }

    private long Timing(PackedBay bay, long budget)
    {
        if (!problem.Uses(Rules.BoundCache))
            return Compute(bay, budget);
        cache ??= new BoundCache(bay.Profile.Length, cacheBytes);
        ref var entry = ref cache.Find(bay.Profile, bay.Step);
        Tuning.C[0]++;
        if (entry.Bound <= entry.Limit || entry.Bound > budget)
        {
            counts.Count(Rules.BoundCache);
            return entry.Bound;
        }

        Tuning.C[1]++;
        entry.Limit = budget;
        return entry.Bound = Compute(bay, budget);
    }

    private long Compute(PackedBay bay, long budget)
    {
        queue.Read(bay, problem.Uses(Rules.Blockers));
        effort += 6 * queue.Trucks;
        long bound = problem.Flexibility > 0 && problem.Uses(Rules.FlexibleOrder) ? flexibleOrder.Cost(queue, bay.Step) : 0;
        if (bound > budget)
            return Pruned(Rules.FlexibleOrder, bound);
        bool backlog = queue.Trucks == 0 || queue.Departure[queue.Trucks - 1] < bay.Step + queue.Trucks + queue.Digs[queue.Trucks] / 2;
        if (problem.Uses(Rules.Interleaving) && (queue.Waiting > 0 || (problem.Flexibility == 1 && (!backlog || Tuning.P[2] == 1))))
            bound = Math.Max(bound, interleaving.Cost(queue, bay, budget));
        return bound > budget ? Pruned(Rules.Interleaving, bound) : bound;
    }

    private long Pruned(Rules rule, long bound)
    {
        counts.Count(rule);
        return bound;
    }
}
