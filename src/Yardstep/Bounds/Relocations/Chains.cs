using System.Numerics;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Finds dead ends among containers that could each settle somewhere, but not all at once.</summary>
/// <remarks>
/// <para>
/// A chain is k + 1 pending containers, each of which leaves before the next, and which all stay in the bay until the last of them
/// is due. One settles if, once put down, it is not moved again before the last but one has left. Here the chain is 4, 5, and k = 1:
/// <code>
///  | 4 |   |   |     4 and 5 must both be put down before 1 leaves. 4 comes off first, and leaves first.
///  | 5 |   |   |     Only the stack of 9 admits 4, and so only that one can admit 5, which would then lie on 4.
///  | 1 | 2 | 9 |     So 4 or 5 is moved again, or 2 is lifted first.
/// </code>
/// </para>
/// <para>
/// Suppose that a plan (a) puts them down in the order of the chain, (b) lets them all settle, and (c) lifts no barrier that
/// keeps the first out, before the last is down. By (a) and (b) no two share a stack, since the later would lie on the earlier. A
/// barrier that keeps the first out keeps out the rest too, as they leave later still. So by (c) they take k + 1 of the stacks
/// that admit the first. If there are only k, every plan breaks (a), (b) or (c), and the moves that do so are a dead end for
/// <see cref="DeadEnds"/>. <see cref="OutOfTurn"/> names the move that breaking (a) takes. If that is free, there is no dead end.
/// </para>
/// <para>
/// The barriers are those that stand when the last is put down, which keep out the fewest. The last one's own stack counts for
/// none: the container that it blocks cannot leave or be lifted until it is off, and keeps the whole chain out. Under stacking rules
/// only the stacks count on which some link may be put.
/// </para>
/// </remarks>
internal sealed class Chains(
    Problem problem, Precedence precedence, Prices prices, StackBarriers barriers, DualSolution dual, RuleCounts counts)
{
    private const long Impossible = Problem.Infinite;

    private readonly int mostHomes = !problem.Uses(Rules.Chains) ? 0 : problem.Restricted ? 3 : 2;

    // The pending containers so far that few stacks admit, and the chain as indexes into them, from its last to its first.
    private PerContainer<PendingPlacement> candidates;
    private PerStack<int> chain;
    private int count;

    /// <summary>The most stacks that a chain competes for. Longer ones cost more time than they save. The proof knows no fees.</summary>
    public int MostHomes => prices.HasFees ? 0 : mostHomes;

    public long Effort { get; private set; }

    private uint LastStack => candidates[chain[0]].IsIncoming ? 0 : 1u << candidates[chain[0]].Stack;

    public void Clear() => count = 0;

    /// <summary>Charges the chains that end with this container, shortest first, and keeps it for later ones.</summary>
    public void Add<TCase>(PackedBay bay, in PendingPlacement pending, int homes, uint otherStacks)
        where TCase : struct, IRulesCase
    {
        candidates[chain[0] = count] = pending;
        for (int length = homes; length <= Math.Min(MostHomes, count); length++)
        {
            while (dual.HasLeft(pending) && Extend<TCase>(bay, 1, length, otherStacks))
                Effort += 2 * problem.Stacks;
        }

        count += dual.HasLeft(pending) ? 1 : 0;
    }

    /// <summary>Grows the chain backward until it has <paramref name="length"/> links. Returns whether anything changed.</summary>
    private bool Extend<TCase>(PackedBay bay, int link, int length, uint otherStacks)
        where TCase : struct, IRulesCase
    {
        ref var later = ref candidates[chain[link - 1]];
        int lastGone = candidates[chain[0]].LastGone;
        for (int i = chain[link - 1] - 1; i >= length - link; i--)
        {
            ref var earlier = ref candidates[i];
            if (earlier.Rank <= lastGone || precedence.Overtaker[earlier.Rank] >= later.Rank)
                continue;
            Effort += 2;
            uint stacks = TCase.HasRules ? otherStacks | problem.StackingRules!.StacksOf(earlier.Container) & ~LastStack : otherStacks;
            uint homes = barriers.Admitting(earlier.Rank) & stacks;
            if (BitOperations.PopCount(homes) > length || !dual.HasLeft(earlier)
                || OutOfTurn(bay, earlier, later, out _, out _) == 0)
                continue;
            chain[link] = i;
            if (link < length ? Extend<TCase>(bay, link + 1, length, stacks) : Charge(bay, length, stacks & ~homes))
                return true;
        }

        return false;
    }

    private bool Charge(PackedBay bay, int length, uint closed)
    {
        // Breaking (b) is a second move before the last link but one has left, and is priced as that.
        int due = candidates[chain[1]].Rank, lastDue = candidates[chain[0]].Due;
        long amount = prices[due];
        for (int link = 0; link <= length; link++)
        {
            ref var pending = ref candidates[chain[link]];
            amount = dual.Again(pending).Left(pending.Origin, amount);
            if (link > 0)
                amount = Math.Min(amount, OutOfTurn(bay, pending, candidates[chain[link - 1]], out _, out _));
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
            barriers.Charge(stack, lastDue, amount);
        for (int link = 0; link <= length; link++)
        {
            ref var pending = ref candidates[chain[link]];
            dual.Again(pending).Charge(pending.Origin, prices[due], due, amount);
            if (link > 0 && OutOfTurn(bay, pending, candidates[chain[link - 1]], out int account, out long price) < Impossible)
                dual.Lifts.Charge(account, price, pending.Due, amount);
        }

        dual.Add(amount, due);
        counts.Count(Rules.Chains);
        return true;
    }

    /// <summary>
    /// The residual cost of breaking (a) by putting the later container down first, with the account and the price of that move.
    /// It is 0 where the plan can do so at no further cost, and <see cref="Impossible"/> where it cannot at all.
    /// </summary>
    private long OutOfTurn(PackedBay bay, in PendingPlacement earlier, in PendingPlacement later, out int account, out long price)
    {
        (account, price) = (0, 0);
        if (later.IsIncoming)
        {
            bool isCertain = earlier.IsIncoming
                ? problem.GroupEnd[earlier.Origin] <= later.Origin : earlier.Due <= precedence.HasLeftBefore[later.Origin];
            return isCertain ? Impossible : 0;
        }

        // In one stack the earlier lies on top. Restricted relocations dig for each rank in its turn.
        if (earlier.Stack == later.Stack || (problem.Restricted && !earlier.IsIncoming && earlier.Due < later.Due))
            return Impossible;
        if (later.Due <= earlier.LastGone)
            return 0;

        // It would be lifted before the earlier one's due rank has left, and so before its own turn. Then a well-placed container
        // above it, which cannot have left by then, is relocated. Without one, the plan still pays for how early the lift is,
        // from the account that StackBarriers gives that blocker.
        int cover = bay.WellPlacedAbove(later.Origin);
        (account, price) = cover >= 0 && bay.Lowest[cover] > earlier.LastGone
            ? (cover, prices[earlier.Due])
            : (barriers.TopsFullStack(bay, later) ? later.Origin : bay.WellPlacedFrom(later.Origin),
                prices[earlier.Due] - prices[later.Due]);
        return dual.Lifts.Left(account, price);
    }
}
