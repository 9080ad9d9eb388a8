using System.Runtime.CompilerServices;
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
    private readonly Rush? rush;
    private readonly TollProbation tolls;
    private readonly Surcharge? surcharge;
    private readonly Confinement? confinement;
    private readonly CustomerBound? customers;
    private AnyOrderBound? anyOrder;
    private QueueBound? queue;
    private Reachability? reachability;
    private WindowOrders? windowOrders;
    private long effort;

    /// <summary>Half of <paramref name="cacheBytes"/> is for the timings, and half for the tolls.</summary>
    public LowerBound(Problem problem, RuleCounts counts, long cacheBytes, Func<bool>? mustStop = null)
    {
        this.problem = problem;
        this.counts = counts;
        this.cacheBytes = cacheBytes / (CustomerBound.MayApply(problem) ? 4 : 2);
        precedence = new Precedence(problem);
        deadEnds = new DeadEnds(problem, precedence, counts);
        rush = Rush.MayApply(problem) ? new Rush(problem) : null;
        inOrder = new InOrderBound(problem, precedence, deadEnds, rush, mustStop);
        tolls = new TollProbation(problem, cacheBytes / 2, mustStop);
        surcharge = Surcharge.Applies(problem) ? new(problem) : null;
        customers = CustomerBound.MayApply(problem) ? new(problem, precedence, deadEnds, this.cacheBytes) : null;
        confinement = problem.StackingRules is { } rules && problem.Uses(Rules.Confinement) ? new(problem, rules) : null;
    }

    public long Effort => effort + deadEnds.Effort + tolls.Effort + (rush?.Effort ?? 0) + (queue?.Effort ?? 0)
        + (anyOrder?.Delay.Effort ?? 0) + (windowOrders?.Effort ?? 0) + (surcharge?.Effort ?? 0) + (customers?.Effort ?? 0);

    /// <summary>Leaves out the <see cref="CustomerBound"/>, which is slow while the threshold is far above it.</summary>
    public bool IsHasty { get; set; }

    private AnyOrderBound AnyOrder => anyOrder ??= new(problem, precedence, deadEnds, new(problem, counts, precedence, cacheBytes), rush);

    /// <summary>A bound on the whole cost of every plan through this state. It may stop as soon as it is above the threshold.</summary>
    public BoundResult Of(PackedBay bay, long threshold)
    {
        effort += 10 + (problem.Timeless ? 0 : problem.Leaving - bay.Retrieved);
        if (tolls.IsDue(effort) && new PackedBay(problem) is var start)
            tolls.Start(start, WithoutTolls(start, Problem.Infinite - 1).Value);
        long tolled = tolls.GoesFirst ? tolls.Of(bay, threshold) : 0;
        var found = tolled > threshold ? new(tolled, Rules.Tolls) : WithoutTolls(bay, threshold);
        if (found.Value <= threshold && !found.IsSortingOnly)
            found = found.AtLeast(tolls.GoesFirst ? tolled : tolls.Of(bay, threshold), Rules.Tolls);
        if (found.Value > threshold)
            counts.Count(found.DecidedBy);
        return found;
    }

    /// <summary>The same bound in a form that bounds the state's moves too. It fills in and returns <paramref name="costs"/>.</summary>
    public ReducedCosts WithReducedCosts(PackedBay bay, long threshold, ReducedCosts costs)
    {
        costs.Read(bay, Of(bay, threshold), threshold);
        return costs;
    }

    /// <summary>Cheap bounds for the moves of a state, from the costs that were found for it.</summary>
    public void OfMoves(PackedBay bay, ReducedCosts costs, ReadOnlySpan<PackedMove> moves, Span<long> bounds, long threshold)
    {
        effort += moves.Length;
        costs.Apply(bay, moves, bounds, threshold, InOrderBound.Applies(problem, bay) ? null : AnyOrder.Delay);
        if (costs.IsBeforeRush)
            inOrder.OfLifts(bay, moves, bounds, threshold);
    }

    private BoundResult WithoutTolls(PackedBay bay, long threshold)
    {
        var found = Reachability.Applies(problem, bay) && (reachability ??= new(problem)).IsStuck(bay)
                ? new(Problem.Infinite, Rules.Reachability)
            : confinement?.IsStuck(bay) == true ? new(Problem.Infinite, Rules.Confinement)
            : !problem.Uses(Rules.QueueDelay) ? WithoutQueueDelay(bay)
            : problem.Delays.Differ ? AtOwnPrices(bay, threshold)
            : AtBasePrices(bay, threshold);
        return found.Value <= threshold && !found.IsSortingOnly && WindowOrders.Applies(problem, bay)
            && (windowOrders ??= new(problem)).IsStuck(bay) ? new(Problem.Infinite, Rules.WindowOrders) : found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BoundResult AtBasePrices(PackedBay bay, long threshold) =>
        InOrderBound.Applies(problem, bay) ? inOrder.Of(bay, threshold)
        : QueueBound.Applies(problem, bay) ? InQueue(bay, threshold)
        : AnyOrder.Of(bay, threshold);

    private BoundResult AtOwnPrices(PackedBay bay, long threshold)
    {
        long extra = surcharge?.Of(bay, byRank: InOrderBound.Applies(problem, bay)) ?? 0;
        if (customers is not null && !IsHasty && CustomerBound.Applies(problem, bay))
        {
            long quick = Problem.Sum(extra, bay.CostWith(AnyOrder.Delay.Of(bay, bay.Due.AsSpan()).Cost));
            if (quick > threshold)
                return new(quick, quick - extra > threshold ? Rules.QueueDelay : Rules.Surcharge);
            if (customers.Of(bay, threshold) is { } ordered)
                return ordered;
        }

        // A plan within the threshold is within the threshold less the surcharge at the base prices.
        var found = AtBasePrices(bay, threshold - extra);
        bool decides = found.Value <= threshold && found.Value > threshold - extra;
        return found.Plus(extra) with { DecidedBy = decides ? Rules.Surcharge : found.DecidedBy };
    }

    // Until the last truck has come, an overtaking may have to wait for it, which only the timetables see.
    private BoundResult InQueue(PackedBay bay, long threshold)
    {
        var found = (queue ??= new(problem, counts)).Of(bay, threshold);
        return found.Value > threshold || problem.Departure[problem.Leaving] <= bay.Step ? found
            : found.AtLeast(bay.CostWith(AnyOrder.Delay.Of(bay, bay.Due.AsSpan()).Cost), Rules.FlexibleOrder);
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
