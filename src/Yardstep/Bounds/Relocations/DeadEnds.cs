using System.Numerics;
using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Finds relocations beyond one for each blocker, by dual ascent on a hitting-set problem.</summary>
/// <remarks>
/// <para>
/// A blocker lies above a container of an earlier rank, and is due to move before that has left. Any other is well placed. The
/// bound so far pays for one relocation of each blocker, as late as it is due. A plan may make further moves: lift a
/// well-placed container, lift a blocker early, or move a blocker or an incoming container again after it was put down. Each has a
/// <see cref="Prices">price</see>, and the plan costs at least that bound plus the prices of its further moves.
/// </para>
/// <para>
/// A dead end is a set of further moves of which every plan makes at least one. Here a lower number leaves first:
/// <code>
///  | 5 |   |   |     5 must be put down before 1 leaves, so while 3 and 4 are still in the bay.
///  | 1 | 3 | 4 |     Either 3 or 4 is lifted first, or 5 lands above one of them and is moved again.
/// </code>
/// In general, each other stack has a <see cref="StackBarriers">barrier</see>: a container that is still there unless it has been
/// lifted. If every barrier leaves before the pending container does, then {lift any one barrier, move the container again} is a
/// dead end. <see cref="Chains"/> finds others.
/// </para>
/// <para>
/// Give each dead end D a value y(D) ≥ 0, such that for every move m the values of the dead ends that hold m sum to at most
/// price(m). Then for any plan
/// <code>
///   Σ over its further moves m of price(m)  ≥  Σ over those m, Σ over D that hold m of y(D)  ≥  Σ over all D of y(D)
/// </code>
/// where the last step holds since each D has one of the plan's moves. So the values add up to a bound, in whatever order they are
/// chosen. This goes through the containers in the order in which they must be put down, and gives each dead end the least
/// <see cref="ResidualCosts">residual cost</see> among its moves, which it then charges to all of them. A barrier with no residual
/// left would make that 0, so the next one down in its stack takes its place. A member of a dead end may also be several moves that
/// a plan can only make together. They share its charge, in any split, and the sum above still holds.
/// </para>
/// <para>
/// Heights are ignored, but for stacks that are full now. Under restricted relocations a barrier cannot be lifted before its
/// turn, so only the second move is in the set. What "is still there" and "leaves before" mean comes from the
/// <see cref="Precedence"/>, and the bound holds for the plans that keep it. Where overtaking has a fee, the precedence is by rank,
/// and breaking it is one more way to make each member of a dead end, which the <see cref="Prices"/> allow for.
/// </para>
/// <para>
/// Under stacking rules a dead end has only the barriers of the stacks on which its container may be put, since it lands on one of
/// these. A barrier may also keep it out for its group.
/// </para>
/// </remarks>
internal sealed class DeadEnds
{
    private readonly Problem problem;
    private readonly Precedence precedence;
    private readonly Prices prices;
    private readonly DualSolution dual;
    private readonly StackBarriers barriers;
    private readonly Chains chains;
    private readonly StackingRules? rules;
    private readonly uint allStacks;
    private PerStack<int> tops;
    private long effort;

    // The stacks whose barriers are not in the dead end at hand, since its container may not be put there.
    private uint unguarded;

    public DeadEnds(Problem problem, Precedence precedence, RuleCounts counts)
    {
        this.problem = problem;
        this.precedence = precedence;
        rules = problem.StackingRules;
        prices = new Prices(problem);
        dual = new DualSolution(prices);
        barriers = new StackBarriers(problem, precedence, prices, dual.Lifts);
        chains = new Chains(problem, precedence, prices, barriers, dual, counts);
        allStacks = uint.MaxValue >> (Capacity.Stacks - problem.Stacks);
    }

    public long Effort => effort + chains.Effort;

    public Prices Prices => prices;

    /// <summary>No dead end at all, for a bay in which nothing is certain about the order.</summary>
    public DualSolution None()
    {
        prices.Count();
        dual.Clear();
        return dual;
    }

    /// <summary>
    /// The dead ends, where each further move counts as one relocation. It may stop once they cost more than the slack. Like the
    /// others, the result is valid until the next call.
    /// </summary>
    public DualSolution Counted(PackedBay bay, long slack)
    {
        prices.Count();
        Find(bay, enough: prices.Unit == 0 ? long.MaxValue : slack / prices.Unit);
        return dual;
    }

    /// <summary>The dead ends, where each further move also pays for the trucks that it holds up.</summary>
    public DualSolution Priced(PackedBay bay, TruckTimes times, long slack)
    {
        prices.Time(bay, times);
        Find(bay, enough: slack);
        return dual;
    }

    /// <summary>The dead ends, at the <see cref="Prices"/> that the caller has set.</summary>
    public DualSolution AtPricesSet(PackedBay bay, long slack)
    {
        Find(bay, enough: slack);
        return dual;
    }

    private void Find(PackedBay bay, long enough)
    {
        dual.Clear();
        if (!problem.Uses(Rules.DeadEnds))
            return;
        chains.Clear();
        barriers.Begin(bay);
        effort += 3 * problem.Stacks;
        for (int stack = 0; stack < problem.Stacks; stack++)
            tops[stack] = bay.TopSlot(stack);

        int place = bay.NextPlace;
        for (int c = bay.First, last = problem.Leaving; c <= last; c++)
        {
            int due = problem.Rank[c];
            if (bay.Due[due] == 0 || bay.IsGone(c) || bay.IsWaiting(c) || bay.IsAside[c] || !bay.IsWellPlaced(bay.SlotOf[c]))
                continue;
            int blocked = bay.SlotOf[c], stack = blocked / PackedBay.Stride, lastGone = precedence.Overtaker[due];
            place = PlaceIncoming(bay, place, lastGone);
            if (!Reach(bay, lastGone))
                return;
            for (; tops[stack] > blocked; tops[stack]--)
            {
                int slot = tops[stack], rank = problem.Rank[bay.Containers[slot]];
                if (rank > lastGone)
                    Place(bay, new PendingPlacement(slot, rank, lastGone, due, stack, bay.Containers[slot]));
                if (dual.Total > enough)
                    return;
            }
        }

        PlaceIncoming(bay, place, Problem.Stays);
    }

    /// <summary>Takes the incoming containers that are stacked before any rank after the given one leaves. Returns the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceIncoming(PackedBay bay, int place, int until)
    {
        for (; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            int lastGone = precedence.MayLeaveBefore[place], container = problem.IncomingContainer[place], rank = problem.Rank[container];
            if (lastGone > until || !Reach(bay, lastGone))
                break;
            if (rank > lastGone)
                Place(bay, new PendingPlacement(place, rank, lastGone, lastGone + 1, PendingPlacement.NoStack, container));
        }

        return place;
    }

    /// <summary>Drops the barriers that may have left. Returns false once too few remain for anything more to be found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Reach(PackedBay bay, int lastGone)
    {
        if (lastGone >= problem.Leaving)
            return false;
        barriers.Pass(bay, lastGone);
        return BitOperations.PopCount(barriers.Admitting(Problem.Stays)) <= chains.MostHomes + 1 || rules is not null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(PackedBay bay, in PendingPlacement pending)
    {
        if (rules is null)
            Place<WithoutRules>(bay, pending);
        else
            Place<WithRules>(bay, pending);
    }

    private void Place<TCase>(PackedBay bay, in PendingPlacement pending)
        where TCase : struct, IRulesCase
    {
        effort += 5;
        uint others = pending.IsIncoming ? allStacks : allStacks & ~(1u << pending.Stack);
        if (TCase.HasRules)
            (others, unguarded) = (others & rules!.StacksOf(pending.Container), others & ~rules.StacksOf(pending.Container));
        uint admitting;
        while (((admitting = barriers.Admitting(pending.Rank) & others) & ~ClosedTo<TCase>(pending)) == 0)
        {
            if (!ChargeHomeless<TCase>(bay, pending, others))
                return;
        }

        if (BitOperations.PopCount(admitting) is var homes && homes <= chains.MostHomes)
            chains.Add<TCase>(bay, pending, homes, others);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint ClosedTo<TCase>(in PendingPlacement pending)
        where TCase : struct, IRulesCase => TCase.HasRules ? barriers.ClosedTo(pending.Container) : 0;

    /// <summary>
    /// For a container that no stack admits, charges one dead end, or replaces the barriers that have no residual left. Returns
    /// whether its second move has any left.
    /// </summary>
    private bool ChargeHomeless<TCase>(PackedBay bay, in PendingPlacement pending, uint others)
        where TCase : struct, IRulesCase
    {
        // Wherever it lands, it must move again before the latest of the barriers has left.
        effort += 2 * problem.Stacks;
        int best = Math.Max(pending.Due, barriers.MostAdmitted(others));
        int again = TCase.HasRules ? Math.Max(pending.Due, barriers.MostAdmitted(others & ~ClosedTo<TCase>(pending))) : best;
        long price = prices.Again(pending.Rank, pending.Due, again), most = dual.Again(pending).Left(pending.Origin, price), amount = most;
        if (most == 0)
            return false;

        uint payers = problem.Restricted ? 0 : others, bestStacks = barriers.Admitting(best) & others;
        int second = BitOperations.IsPow2(bestStacks) ? Math.Max(pending.Due, barriers.MostAdmitted(others & ~bestStacks)) : best;

        // The second moves of others may pay only if they are due no later than this one's. This counts none of them.
        if (TCase.HasRules && again < best)
            best = second = Problem.Stays;
        foreach (int stack in new StackSet(payers))
        {
            long left = barriers.Left(stack, pending.Due);
            if (left < Math.Max(amount, 1))
                left += SecondsLeft<TCase>(bay, stack, pending.LastGone, barriers.Admits(stack) == best ? second : best);
            amount = Math.Min(amount, left);
            if (left > 0)
                continue;
            barriers.Advance(bay, stack);
            if (barriers.Admits(stack) > best)
                return true;
        }

        if (amount == 0)
            return true;
        foreach (int stack in new StackSet(payers))
            ChargeBarrier<TCase>(bay, stack, pending, barriers.Admits(stack) == best ? second : best, amount);
        dual.Again(pending).Charge(pending.Origin, price, again, amount);
        dual.Add(amount, again);
        return amount < most;
    }

    // Take the barrier that a plan lifts first. It and all above it are put down while every other barrier still stands, so each of
    // them that no other stack admits is moved a second time. The pending container's own stack admits none, since the container
    // that it blocks is still there. The plan makes all of these moves as well as the lift, so the value may be spread over them.
    // Nothing is known of a container that may go to a stack whose barrier is not in the dead end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SecondsLeft<TCase>(PackedBay bay, int stack, int lastGone, int admittedElsewhere)
        where TCase : struct, IRulesCase
    {
        long left = 0;
        for (int slot = barriers.Slot(stack), top = bay.TopSlot(stack); slot <= top && bay.Lowest[slot] > lastGone; slot++)
        {
            if (problem.Rank[bay.Containers[slot]] > admittedElsewhere && IsGuarded<TCase>(bay.Containers[slot]))
                left += dual.Seconds.Left(slot, AgainAt(bay, slot, admittedElsewhere));
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsGuarded<TCase>(int container)
        where TCase : struct, IRulesCase => !TCase.HasRules || (rules!.StacksOf(container) & unguarded) == 0;

    // With fees the barrier itself may leave and never be put down, so it has no second move to charge.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long AgainAt(PackedBay bay, int slot, int landedOn) => !prices.HasFees ? prices[landedOn]
        : bay.IsWellPlaced(slot) ? 0 : prices.Again(problem.Rank[bay.Containers[slot]], bay.Lowest[slot], landedOn);

    // Either order of charging is sound. Where moves are only counted, a lift has a residual of just 1, and a chain can be charged
    // only to lifts, so the second moves pay first. Where they are priced, an early lift has a large residual and pays first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChargeBarrier<TCase>(PackedBay bay, int stack, in PendingPlacement pending, int admittedElsewhere, long amount)
        where TCase : struct, IRulesCase
    {
        if (prices.OnlyCount)
            amount = ChargeSeconds<TCase>(bay, stack, pending.LastGone, admittedElsewhere, amount);
        if (amount > 0 && (amount = barriers.Charge(stack, pending.Due, amount)) > 0)
            ChargeSeconds<TCase>(bay, stack, pending.LastGone, admittedElsewhere, amount);
    }

    /// <summary>Charges the earliest leavers first, which are least likely to meet dead ends of their own. Returns the rest.</summary>
    private long ChargeSeconds<TCase>(PackedBay bay, int stack, int lastGone, int admittedElsewhere, long amount)
        where TCase : struct, IRulesCase
    {
        while (amount > 0)
        {
            int chosen = -1, chosenRank = int.MaxValue;
            for (int slot = barriers.Slot(stack), top = bay.TopSlot(stack); slot <= top && bay.Lowest[slot] > lastGone; slot++)
            {
                int rank = problem.Rank[bay.Containers[slot]];
                if (rank > admittedElsewhere && rank < chosenRank && IsGuarded<TCase>(bay.Containers[slot])
                    && dual.Seconds.Left(slot, AgainAt(bay, slot, admittedElsewhere)) > 0)
                {
                    (chosen, chosenRank) = (slot, rank);
                }
            }

            if (chosen < 0)
                break;
            amount = dual.Seconds.Charge(chosen, AgainAt(bay, chosen, admittedElsewhere), admittedElsewhere, amount);
        }

        return amount;
    }
}
