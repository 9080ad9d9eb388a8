using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The bound for a state with flexibility 0 and nothing to come, where the delay of a further move has a price.</summary>
internal sealed class InOrderBound(Problem problem, Precedence byRank, DeadEnds deadEnds)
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

        // Prices say nothing about windows or a cap on relocations. For those the dead ends are counted.
        bool hasLimits = problem.LastWindow >= bay.First || problem.MaxRelocations < int.MaxValue;
        var counted = hasLimits || problem.Weights.RetrievalDelay == 0 ? deadEnds.Counted(bay, threshold - least) : null;
        if (hasLimits && BreaksLimits(bay, counted!))
            return new(Problem.Infinite, Rules.DeadEnds);

        var dual = problem.Weights.RetrievalDelay > 0 ? deadEnds.Priced(bay, times, threshold - least) : counted!;
        return new(Math.Min(Problem.Infinite, least + dual.Cost), Rules.DeadEnds, dual, byRank);
    }

    private bool BreaksLimits(PackedBay bay, DualSolution counted) => counted.Total > 0
        && (bay.Relocations + bay.Blockers + counted.Total > problem.MaxRelocations
            || dueBlockers.Time(bay, ref counted.DueWithBlockers(bay), timesWithDeadEnds ??= new()).Delay == Problem.Infinite);
}
