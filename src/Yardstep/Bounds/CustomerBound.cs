using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The bound for customers whose prices differ, with flexibility or incoming containers.</summary>
/// <remarks>
/// <see cref="ServiceOrders"/> times the blockers, and shows what is certain about the order in the plans within the threshold. The
/// dead ends of that order are counted, and the bay is timed again with them. Nothing is known of a dearer plan, so the result is
/// capped at one above the threshold. The timings are cached as those of the <see cref="DelayBound"/> are.
/// </remarks>
internal sealed class CustomerBound
{
    // After the orders were too many, it passes over ever more states, up to this many, before it tries again.
    private const int LongestRest = 256;

    private readonly Precedence precedence;
    private readonly DeadEnds deadEnds;
    private readonly ServiceOrders orders;
    private readonly OrderPrecedence orderPrecedence;
    private readonly BoundCache cache;
    private int rest;
    private int resting;

    public CustomerBound(Problem problem, Precedence precedence, DeadEnds deadEnds, long cacheBytes)
    {
        (this.precedence, this.deadEnds) = (precedence, deadEnds);
        var (work, graph) = (new OrderWork(problem), new OrderGraph());
        orders = new ServiceOrders(problem, work, graph);
        orderPrecedence = new OrderPrecedence(problem, work, graph, precedence);
        cache = new BoundCache(problem, precedence.Size, cacheBytes);
    }

    public long Effort => orders.Effort;

    /// <summary>With equal prices the bounds that go by the count of services are as quick, or quicker.</summary>
    public static bool MayApply(Problem problem) => problem.Delays.Differ && problem.Uses(Rules.ServiceOrders) && !problem.Timeless;

    public static bool Applies(Problem problem, PackedBay bay) =>
        !InOrderBound.Applies(problem, bay) && problem.Leaving - bay.Retrieved <= OrderWork.MostTrucks;

    /// <summary>Null if the orders are too many.</summary>
    public BoundResult? Of(PackedBay bay, long threshold)
    {
        long budget = threshold - bay.Cost;
        if (ToCome(bay, bay.Due.AsSpan(), budget, wantsOrder: true) is not { } toCome)
            return null;
        long least = bay.CostWith(toCome);
        if (least > threshold)
            return new(least, Rules.ServiceOrders);

        precedence.Restore(cache.Notes);
        var dual = deadEnds.Counted(bay, threshold - least);
        least = Problem.Sum(least, dual.Cost);
        if (dual.Total > 0 && least <= threshold)
            least = Math.Max(least, bay.CostWith(ToCome(bay, dual.DueWithBlockers(bay).AsSpan(), budget, wantsOrder: false) ?? 0));
        return new(Math.Min(least, threshold + 1), Rules.DeadEnds, dual, precedence, Ceiling: threshold + 1);
    }

    /// <summary>If the order is wanted and the result is within the budget, the cache's notes then hold the precedence.</summary>
    private long? ToCome(PackedBay bay, ReadOnlySpan<byte> due, long budget, bool wantsOrder)
    {
        cache.Find(bay, due);
        ref var entry = ref cache.Current;
        if (entry.Sequenced > budget || (entry.Sequenced <= entry.SequencedLimit && (!wantsOrder || entry.OrderSlack == budget)))
            return entry.Sequenced;
        if (resting > 0)
        {
            resting--;
            return null;
        }

        if (orders.Cost(bay, due, budget) is not { } cost)
        {
            resting = rest = Math.Min(2 * rest + 1, LongestRest);
            return null;
        }

        (entry.Sequenced, entry.SequencedLimit, rest) = (cost, budget, rest / 2);
        if (cost <= budget && wantsOrder)
        {
            orderPrecedence.Find(bay, entry.OrderSlack = budget);
            precedence.Save(cache.Notes);
        }

        return cost;
    }
}
