using System.Numerics;
using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Finds relocations beyond one for each blocker.</summary>
/// <remarks>
/// <para>
/// Go through the blockers, and the incoming containers, in the order in which they need a place. If the <see cref="StackBarriers"/> of
/// all other stacks keep one out, then it is moved again, or one of those barriers is opened first. That is a dead end: a set of
/// moves of which every plan makes one. <see cref="Chains"/> finds more of them.
/// </para>
/// <para>
/// Each dead end claims the same amount from every move in its set, and no move gives more than it costs, so the amounts add up
/// to a bound. Heights are ignored, but for stacks that are full now. Under restricted relocations a gate cannot be opened at all.
/// The bound holds for the plans that keep the <see cref="Precedence"/>.
/// </para>
/// </remarks>
internal sealed class DeadEnds
{
    private readonly Problem problem;
    private readonly Precedence precedence;
    private readonly Prices prices;
    private readonly DualSolution claims;
    private readonly StackBarriers barriers;
    private readonly Chains chains;
    private readonly uint allStacks;
    private PerStack<int> tops;
    private long effort;

    public DeadEnds(Problem problem, Precedence precedence, Prices prices, DualSolution claims, RuleCounts counts)
    {
        this.problem = problem;
        this.precedence = precedence;
        this.prices = prices;
        this.claims = claims;
        barriers = new StackBarriers(problem, precedence, prices, claims.Lifts);
        chains = new Chains(problem, precedence, prices, barriers, claims, counts);
        allStacks = uint.MaxValue >> (32 - problem.Stacks);
    }

    public long Effort => effort + chains.Effort;

    /// <summary>Makes the claims anew. It may stop as soon as their total is above <paramref name="enough"/>.</summary>
    public void Find(PackedBay bay, long enough)
    {
        claims.Clear();
        chains.Clear();
        barriers.Begin(bay);
        effort += 3 * problem.Stacks;
        for (int stack = 0; stack < problem.Stacks; stack++)
            tops[stack] = bay.TopSlot(stack);

        int place = bay.NextPlace;
        for (int c = bay.First, last = problem.Leaving; c <= last; c++)
        {
            int due = problem.Rank[c];
            if (bay.Due[due] == 0 || bay.IsGone(c) || bay.IsWaiting(c) || !bay.IsWellPlaced(bay.SlotOf[c]))
                continue;
            int anchor = bay.SlotOf[c], stack = anchor / PackedBay.Stride, horizon = precedence.Overtaker[due];
            place = HouseIncoming(bay, place, horizon);
            if (!Reach(bay, horizon))
                return;
            for (; tops[stack] > anchor; tops[stack]--)
            {
                int slot = tops[stack], rank = problem.Rank[bay.Containers[slot]];
                if (rank > horizon)
                    House(bay, new PendingPlacement(slot, rank, horizon, due, stack));
                if (claims.Total > enough)
                    return;
            }
        }

        HouseIncoming(bay, place, Problem.Stays);
    }

    /// <summary>Houses the incoming containers that are stacked within a horizon, and returns the next place in the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HouseIncoming(PackedBay bay, int place, int until)
    {
        for (; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            int horizon = precedence.MayLeaveBefore[place], rank = problem.Rank[problem.IncomingContainer[place]];
            if (horizon > until || !Reach(bay, horizon))
                break;
            if (rank > horizon)
                House(bay, new PendingPlacement(place, rank, horizon, horizon + 1, PendingPlacement.NoStack));
        }

        return place;
    }

    /// <summary>Moves the barriers on to the horizon. Returns false once they are too open for anything more to be found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Reach(PackedBay bay, int horizon)
    {
        if (horizon >= problem.Leaving)
            return false;
        barriers.Pass(bay, horizon);
        return BitOperations.PopCount(barriers.Admitting(Problem.Stays)) <= chains.MostHomes + 1;
    }

    private void House(PackedBay bay, in PendingPlacement mover)
    {
        effort += 5;
        uint others = mover.IsIncoming ? allStacks : allStacks & ~(1u << mover.Stack);
        int homes;
        while ((homes = BitOperations.PopCount(barriers.Admitting(mover.Rank) & others)) == 0)
        {
            if (!ClaimHomeless(bay, mover, others))
                return;
        }

        if (homes <= chains.MostHomes)
            chains.Add(bay, mover, homes, others);
    }

    /// <summary>DualSolution one dead end, or gives up the barriers that have nothing left. Returns whether the mover has more to give.</summary>
    private bool ClaimHomeless(PackedBay bay, in PendingPlacement mover, uint others)
    {
        // Wherever it lands, it must move again before the best of the barriers has left.
        effort += 2 * problem.Stacks;
        int best = Math.Max(mover.Due, barriers.MostAdmitted(others));
        long most = claims.Again(mover).Left(mover.Slot, prices[best]), amount = most;
        if (most == 0)
            return false;

        uint payers = problem.Restricted ? 0 : others, bestGates = barriers.Admitting(best) & others;
        int second = BitOperations.IsPow2(bestGates) ? Math.Max(mover.Due, barriers.MostAdmitted(others & ~bestGates)) : best;
        foreach (int stack in new StackSet(payers))
        {
            long left = barriers.Left(stack, mover.Due);
            if (left < Math.Max(amount, 1))
                left += SecondsLeft(bay, stack, mover.Horizon, barriers.Admits(stack) == best ? second : best);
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
            ClaimGate(bay, stack, mover, barriers.Admits(stack) == best ? second : best, amount);
        claims.Again(mover).Claim(mover.Slot, prices[best], best, amount);
        claims.Add(amount, best);
        return amount < most;
    }

    // For a gate to be the first to open, it and all above it are lifted while the other barriers hold. Whatever those all keep out
    // is moved twice, so its second move can be claimed in place of the gate's own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SecondsLeft(PackedBay bay, int stack, int horizon, int admittedElsewhere)
    {
        long left = 0;
        for (int slot = barriers.Slot(stack), top = bay.TopSlot(stack); slot <= top && bay.Lowest[slot] > horizon; slot++)
            left += problem.Rank[bay.Containers[slot]] > admittedElsewhere ? claims.Seconds.Left(slot, prices[admittedElsewhere]) : 0;
        return left;
    }

    // A counted gate has only one claim to give, and chains need it. A priced one has plenty, and second moves are the scarcer.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ClaimGate(PackedBay bay, int stack, in PendingPlacement mover, int admittedElsewhere, long amount)
    {
        if (prices.OnlyCount)
            amount = ClaimSeconds(bay, stack, mover.Horizon, admittedElsewhere, amount);
        if (amount > 0 && (amount = barriers.Claim(stack, mover.Due, amount)) > 0)
            ClaimSeconds(bay, stack, mover.Horizon, admittedElsewhere, amount);
    }

    /// <summary>DualSolution from the earliest leavers first, which are least likely to meet dead ends of their own. Returns the rest.</summary>
    private long ClaimSeconds(PackedBay bay, int stack, int horizon, int admittedElsewhere, long amount)
    {
        while (amount > 0)
        {
            int chosen = -1, chosenRank = int.MaxValue;
            for (int slot = barriers.Slot(stack), top = bay.TopSlot(stack); slot <= top && bay.Lowest[slot] > horizon; slot++)
            {
                int rank = problem.Rank[bay.Containers[slot]];
                if (rank > admittedElsewhere && rank < chosenRank && claims.Seconds.Left(slot, prices[admittedElsewhere]) > 0)
                    (chosen, chosenRank) = (slot, rank);
            }

            if (chosen < 0)
                break;
            amount = claims.Seconds.Claim(chosen, prices[admittedElsewhere], admittedElsewhere, amount);
        }

        return amount;
    }
}
