using System.Numerics;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Finds dead ends among containers that could each settle somewhere, but not all at once.</summary>
/// <remarks>
/// A chain is k + 1 movers that get their places in the order in which they leave, the last before the first has left. No two of
/// them can settle on one stack. If only k stacks admit the first, then one of them is moved again, or the gate of another stack
/// is opened, or one gets its place out of turn. The last one's own stack needs no gate: it cannot open before that mover is off
/// it, which would be out of turn.
/// </remarks>
internal sealed class Chains(Problem problem, Precedence precedence, Prices prices, StackBarriers barriers, DualSolution claims, RuleCounts counts)
{
    private const long Impossible = Problem.Infinite;

    // The movers so far that few stacks admit, and the chain as indexes into them, last mover first.
    private PerContainer<PendingPlacement> movers;
    private PerStack<int> chain;
    private int count;

    /// <summary>The most stacks that a chain competes for. Longer ones cost more time than they save.</summary>
    public int MostHomes { get; } = !problem.Uses(Rules.Chains) ? 0 : problem.Restricted ? 3 : 2;

    public long Effort { get; private set; }

    public void Clear() => count = 0;

    /// <summary>DualSolution the chains that end with this mover, shortest first, and keeps it for later ones.</summary>
    public void Add(PackedBay bay, in PendingPlacement mover, int homes, uint otherStacks)
    {
        movers[chain[0] = count] = mover;
        for (int length = homes; length <= Math.Min(MostHomes, count); length++)
        {
            while (claims.HasLeft(mover) && Extend(bay, 1, length, otherStacks))
                Effort += 2 * problem.Stacks;
        }

        count += claims.HasLeft(mover) ? 1 : 0;
    }

    /// <summary>Grows the chain backward until it has <paramref name="length"/> links. Returns whether anything changed.</summary>
    private bool Extend(PackedBay bay, int link, int length, uint otherStacks)
    {
        ref var later = ref movers[chain[link - 1]];
        int horizon = movers[chain[0]].Horizon;
        for (int i = chain[link - 1] - 1; i >= length - link; i--)
        {
            ref var earlier = ref movers[i];
            if (earlier.Rank <= horizon || precedence.Overtaker[earlier.Rank] >= later.Rank)
                continue;
            Effort += 2;
            uint homes = barriers.Admitting(earlier.Rank) & otherStacks;
            if (BitOperations.PopCount(homes) > length || !claims.HasLeft(earlier) || OutOfTurn(bay, earlier, later, out _, out _) == 0)
                continue;
            chain[link] = i;
            if (link < length ? Extend(bay, link + 1, length, otherStacks) : Claim(bay, length, otherStacks & ~homes))
                return true;
        }

        return false;
    }

    private bool Claim(PackedBay bay, int length, uint closed)
    {
        // Whichever mover does not settle, it lands on something that leaves no later than the last but one.
        int due = movers[chain[1]].Rank, lastDue = movers[chain[0]].Due;
        long amount = prices[due];
        for (int link = 0; link <= length; link++)
        {
            ref var mover = ref movers[chain[link]];
            amount = claims.Again(mover).Left(mover.Slot, amount);
            if (link > 0)
                amount = Math.Min(amount, OutOfTurn(bay, mover, movers[chain[link - 1]], out _, out _));
        }

        if (amount == 0)
            return false;
        uint payers = problem.Restricted ? 0 : closed;
        foreach (int stack in new StackSet(payers))
        {
            long left = barriers.Left(stack, lastDue);
            if (left == 0)
                barriers.Advance(bay, stack);
            amount = Math.Min(amount, left);
        }

        if (amount == 0)
            return true;
        foreach (int stack in new StackSet(payers))
            barriers.Claim(stack, lastDue, amount);
        for (int link = 0; link <= length; link++)
        {
            ref var mover = ref movers[chain[link]];
            claims.Again(mover).Claim(mover.Slot, prices[due], due, amount);
            if (link > 0 && OutOfTurn(bay, mover, movers[chain[link - 1]], out int account, out long price) < Impossible)
                claims.Lifts.Claim(account, price, mover.Due, amount);
        }

        claims.Add(amount, due);
        counts.Count(Rules.Chains);
        return true;
    }

    /// <summary>What is left to claim of giving the later mover its place first, and the account and price of that.</summary>
    private long OutOfTurn(PackedBay bay, in PendingPlacement earlier, in PendingPlacement later, out int account, out long price)
    {
        (account, price) = (0, 0);
        if (later.IsIncoming)
        {
            bool isCertain = earlier.IsIncoming
                ? problem.GroupEnd[earlier.Slot] <= later.Slot : earlier.Due <= precedence.HasLeftBefore[later.Slot];
            return isCertain ? Impossible : 0;
        }

        if (earlier.Stack == later.Stack || (problem.Restricted && !earlier.IsIncoming && earlier.Due < later.Due))
            return Impossible;
        if (later.Due <= earlier.Horizon)
            return 0;

        // Either an anchor above it is relocated, or at the least it is itself moved before it is due.
        int cover = bay.WellPlacedAbove(later.Slot);
        bool topsFullStack = later.Slot % PackedBay.Stride == problem.Tiers - 1;
        (account, price) = cover >= 0 && bay.Lowest[cover] > earlier.Horizon
            ? (cover, prices[earlier.Due])
            : (topsFullStack ? later.Slot : bay.WellPlacedFrom(later.Slot), prices[earlier.Due] - prices[later.Due]);
        return claims.Lifts.Left(account, price);
    }
}
