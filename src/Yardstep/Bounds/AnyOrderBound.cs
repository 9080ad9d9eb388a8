using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The bound for a state with flexibility or incoming containers. Further moves are counted, and the bay timed again.</summary>
internal sealed class AnyOrderBound(Problem problem, Precedence precedence, DeadEnds deadEnds, DelayBound delay, Rush? rush)
{
    // Past this many relocations' worth of slack, too little is certain about the order to be worth working out.
    private const int MostSlack = 12;

    // With more services than this to come, sequencing one state takes as long as timing thousands.
    private const int MostSequenced = 100;

    public DelayBound Delay => delay;

    public BoundResult Of(PackedBay bay, long threshold)
    {
        var timed = delay.Of(bay, bay.Due.AsSpan());
        long least = CostOf(bay, timed);
        if (least > threshold)
            return new(least, problem.Flexibility > 0 ? Rules.FlexibleOrder : Rules.Interleaving);

        long sorted = rush?.Applies(bay, null) == true ? BeforeRush(bay, timed, least, threshold) : 0;
        if (sorted > threshold)
            return new(sorted, Rules.Sorting);

        var (order, ceiling) = OrderWithin(timed, threshold, threshold - least);
        var dual = order is null ? deadEnds.None() : deadEnds.Counted(bay, threshold - least);
        least = Math.Min(Problem.Infinite, least + dual.Cost);
        if (dual.Total > 0 && least <= threshold)
        {
            timed = delay.Of(bay, dual.DueWithBlockers(bay).AsSpan());
            least = Math.Max(least, CostOf(bay, timed));
        }

        var decidedBy = least > threshold ? Rules.DeadEnds : Rules.Sequencing;
        if (least <= threshold && NeedsSequencing(bay, timed))
            least = Math.Max(least, bay.CostWith(timed.Sequenced(threshold - bay.Cost)));
        return new(dual.Total > 0 ? Math.Min(least, ceiling) : least, decidedBy, dual, order, ceiling) { Floor = sorted };
    }

    private long BeforeRush(PackedBay bay, DelayBound.Timed timed, long least, long threshold)
    {
        long plain = problem.Weights.Relocation * timed.FewestRelocations();
        for (int c = bay.First; c <= problem.Leaving; c++)
            plain += problem.Weights.RetrievalDelay * (problem.Unhindered[c] - problem.Departure[c]);
        least = Math.Max(least, bay.CostWith(plain));
        Rush.Question question = new(bay, null, DelayPaid: least - bay.CostWith(plain), Spared: bay.Blockers - timed.FewestRelocations());
        return least > threshold ? least : Problem.Sum(least, rush!.Extra(question, threshold - least));
    }

    /// <summary>With little slack, the plans that break the precedence cost more than the threshold. Else only ranks count.</summary>
    private (Precedence? Order, long Ceiling) OrderWithin(DelayBound.Timed timed, long threshold, long slack)
    {
        if (problem.Uses(Rules.DeadEnds) && slack <= MostSlack * problem.Weights.Relocation && !timed.IsBacklogged)
            return timed.Order(slack) is { } order ? (order, threshold + 1) : (null, Problem.Infinite);
        precedence.ForgetStackings();
        return (problem.Flexibility == 0 ? precedence : null, Problem.Infinite);
    }

    private long CostOf(PackedBay bay, DelayBound.Timed timed) =>
        problem.MaxRelocations < int.MaxValue && bay.Relocations + timed.FewestRelocations() > problem.MaxRelocations
            ? Problem.Infinite
            : bay.CostWith(timed.Cost);

    // Elsewhere the timetables are as good, or the labels too many to pay.
    private bool NeedsSequencing(PackedBay bay, DelayBound.Timed timed) =>
        problem.Uses(Rules.Sequencing) && !problem.Timeless
        && problem.Leaving - bay.Retrieved + problem.Incoming - bay.NextPlace <= MostSequenced
        && ((problem.Flexibility is 1 or 2 && !timed.IsBacklogged)
            || (!bay.AllStacked && (problem.LastStackingWindow >= bay.NextPlace || problem.LastWindow >= bay.First
                || problem.Weights.RetrievalDelay != problem.Weights.StackingDelay)));
}
