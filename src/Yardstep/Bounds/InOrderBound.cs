using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The bound for a state with flexibility 0 and nothing to come, where the delay of a further move has a price.</summary>
internal sealed class InOrderBound(Problem problem, Precedence byRank, DeadEnds deadEnds, Rush? rush, Func<bool>? mustStop)
{
    private readonly DueBlockers dueBlockers = new(problem);
    private readonly TruckTimes times = new();
    private TruckTimes? timesWithDeadEnds;
    private PerContainer<byte> noneDue;

    public static bool Applies(Problem problem, PackedBay bay) => problem.Flexibility == 0 && bay.AllStacked;

    public BoundResult Of(PackedBay bay, long threshold)
    {
        bool countsBlockers = problem.Uses(Rules.Blockers);
        int blockers = countsBlockers ? bay.Blockers : 0;
        if (bay.Relocations + blockers > problem.MaxRelocations)
            return new(Problem.Infinite, Rules.Blockers);
        dueBlockers.Time(bay, ref countsBlockers ? ref bay.Due : ref noneDue, times);
        long least = bay.CostWith(problem.Weights.Relocation * blockers + times.Delay);
        if (least > threshold)
            return new(least, bay.CostWith(times.Delay) > threshold ? Rules.QueueDelay : Rules.Blockers);
        if (rush?.Applies(bay, times) != true)
            return WithDeadEnds(bay, least, threshold);

        long sorted = Problem.Sum(least, rush.Extra(new(bay, times), threshold - least));
        var found = sorted > threshold ? new(least, Rules.Sorting)
            : rush.IsAllThatMatters && problem.MaxRelocations == int.MaxValue ? new(least, Rules.Sorting, deadEnds.None(), byRank)
            : WithDeadEnds(bay, least, threshold);
        return found with { Floor = sorted, IsBeforeRush = true };
    }

    /// <summary>Raises the bounds of the relocations before a rush, with one bound for all the destinations of each container.</summary>
    /// <remarks>
    /// The bay without the container is bounded, which counts no later move of it. It has to make one if it lands above an earlier
    /// rank, or on a stack that is dug into before the first retrieval. The second is known only of the plans within the threshold.
    /// </remarks>
    public void OfLifts(PackedBay bay, ReadOnlySpan<PackedMove> moves, Span<long> bounds, long threshold)
    {
        for (int i = 0, end; i < moves.Length; i = end)
        {
            int from = moves[i].From, open = bounds[i] <= threshold ? 1 : 0;
            for (end = i + 1; end < moves.Length && moves[end].From == from && moves[i].IsRelocation && moves[end].IsRelocation; end++)
                open += bounds[end] <= threshold ? 1 : 0;

            // In the largest bays each lift takes milliseconds. After a stop, the bounds that are there already will do.
            if (open < 2 || mustStop?.Invoke() == true)
                continue;

            int rank = problem.Rank[bay.Top(from)];
            var (least, dug) = AfterLift(bay, from, rank, threshold);
            long again = Problem.Sum(least, problem.Weights.Relocation), onDug = Math.Clamp(threshold + 1, least, again);
            for (; i < end; i++)
                bounds[i] = Math.Max(bounds[i], rank > bay.Qualities[moves[i].To] ? again : (dug >> moves[i].To & 1) != 0 ? onDug : least);
        }
    }

    private (long Bound, uint Dug) AfterLift(PackedBay bay, int stack, int rank, long threshold)
    {
        var lift = bay.Lift(stack);
        long least = bay.CostWith(problem.Weights.Relocation * bay.Blockers + dueBlockers.Time(bay, ref bay.Due, times).Delay);
        var found = least <= threshold && rush!.Applies(bay, times)
            ? (Problem.Sum(least, rush.Extra(new(bay, times, Lifted: rank), threshold - least)), rush.Dug)
            : (least, 0);
        bay.PutBack(stack, lift);
        return found;
    }

    private BoundResult WithDeadEnds(PackedBay bay, long least, long threshold)
    {
        // Prices say nothing about windows or a cap on relocations. For those the dead ends are counted.
        bool hasLimits = problem.LastWindow >= bay.First || problem.MaxRelocations < int.MaxValue;
        bool waitsCost = problem.Delays.Highest.RetrievalDelay > 0;
        var counted = hasLimits || !waitsCost ? deadEnds.Counted(bay, threshold - least) : null;
        if (hasLimits && BreaksLimits(bay, counted!))
            return new(Problem.Infinite, Rules.DeadEnds);

        var dual = waitsCost ? deadEnds.Priced(bay, times, threshold - least) : counted!;
        return new(Math.Min(Problem.Infinite, least + dual.Cost), Rules.DeadEnds, dual, byRank);
    }

    private bool BreaksLimits(PackedBay bay, DualSolution counted) => counted.Total > 0
        && (bay.Relocations + bay.Blockers + counted.Total > problem.MaxRelocations
            || dueBlockers.Time(bay, ref counted.DueWithBlockers(bay), timesWithDeadEnds ??= new()).Delay == Problem.Infinite);
}
