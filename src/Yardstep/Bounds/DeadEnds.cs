using System.Numerics;
using System.Runtime.CompilerServices;
using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>Finds relocations beyond one for each blocker.</summary>
/// <remarks>
/// <para>
/// Go through the blockers, and the incoming containers, in the order in which they need a place. If the <see cref="Gates"/> of
/// all other stacks keep one out, then it is moved a second time, or one of those gates is opened first. That is a dead end: a set
/// of moves of which every plan makes one. Likewise if k + 1 containers get their places in the order in which they leave, so that
/// no two can share a stack, and only k stacks let the first of them in: a chain. Then one is moved again, a gate is opened, or
/// one is lifted out of turn.
/// </para>
/// <para>
/// Each dead end claims the same amount from every move in its set, and no move gives more than it costs, so the amounts add up
/// to a bound. Heights are ignored, but for stacks that are full now. Under restricted relocations a gate cannot be opened at all.
/// It needs a <see cref="Precedence"/>, and holds for the plans that keep it.
/// </para>
/// </remarks>
internal sealed class DeadEnds(Problem problem, Precedence precedence, Prices prices)
{
    private const int Stride = PackedBay.Stride;
    private const int NoStack = -1;

    private readonly Gates gates = new(problem, precedence, prices);
    private readonly Charges seconds = new();
    private readonly Charges incoming = new();
    private readonly uint allStacks = uint.MaxValue >> (32 - problem.Stacks);
    private readonly int longestChain = !problem.Uses(Rules.Chains) ? 0 : Tuning.P[3] != 0 ? Tuning.P[3] - 1 : problem.Restricted ? 3 : 2;
    private PerContainer<Item> live;
    private PerStack<int> chain;
    private PerStack<int> tops;
    private PerContainer<byte> dues;
    private int liveCount;
    private int dueCount;
    private long total;

    public long Effort { get; private set; }

    /// <summary>When the prices only count, the rank by which each further relocation is due.</summary>
    public ReadOnlySpan<byte> Dues => dues.AsSpan(dueCount);

    /// <summary>What lifting a top container now costs, beyond what the blockers and the dead ends have claimed.</summary>
    public long LiftSurplus(PackedBay bay, int top)
    {
        if (bay.IsAnchor(top))
            return Math.Max(0, prices[0] - gates.Lifts.Spent(top));
        if (prices.OnlyCount)
            return 0;
        int claimedBy = Math.Min(gates.Lifts.Due(top), gates.Lifts.Due(AnchorOf(bay, top)));
        return prices[0] - prices[Math.Min(bay.Lowest[top], claimedBy)];
    }

    /// <summary>What has been claimed of a container's next move but one.</summary>
    public long SecondSpent(int slot) => seconds.Spent(slot);

    public long IncomingSpent(int place) => incoming.Spent(place);

    public void Clear()
    {
        gates.Lifts.Clear();
        seconds.Clear();
        incoming.Clear();
        (liveCount, dueCount, total) = (0, 0, 0);
    }

    /// <summary>The sum of the claims, in the unit of the prices. It may stop as soon as that is above <paramref name="enough"/>.</summary>
    public long Find(PackedBay bay, long enough)
    {
        Clear();
        gates.Begin(bay);
        Effort += 3 * problem.Stacks;
        for (int stack = 0; stack < problem.Stacks; stack++)
            tops[stack] = stack * Stride + bay.Heights[stack] - 1;

        int place = bay.NextPlace;
        for (int c = bay.First; c <= problem.Leaving; c++)
        {
            int due = problem.Rank[c];
            if (bay.Due[due] == 0 || bay.IsGone(c) || bay.IsWaiting(c))
                continue;
            int anchor = bay.SlotOf[c], stack = anchor / Stride, horizon = precedence.Overtaker[due];
            if (bay.Lowest[anchor] != due)
                continue;
            place = HouseIncoming(bay, place, horizon);
            if (!Reach(bay, horizon))
                return total;
            for (; tops[stack] > anchor; tops[stack]--)
            {
                int slot = tops[stack], rank = problem.Rank[bay.Containers[slot]];
                if (rank > horizon)
                    House(bay, new Item(slot, rank, horizon, due, stack));
                if (total > enough)
                    return total;
            }
        }

        HouseIncoming(bay, place, Problem.Stays);
        return total;
    }

    private static int AnchorOf(PackedBay bay, int slot)
    {
        while (!bay.IsAnchor(slot))
            slot--;
        return slot;
    }

    /// <summary>Houses the incoming containers that are stacked within the horizon, and returns the next place in the queue.</summary>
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
                House(bay, new Item(place, rank, horizon, horizon + 1, NoStack));
        }

        return place;
    }

    /// <summary>Moves the gates on to the horizon. Returns false once they are too open for anything more to be found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Reach(PackedBay bay, int horizon)
    {
        if (horizon >= problem.Leaving)
            return false;
        gates.Pass(bay, horizon);
        return BitOperations.PopCount(gates.OpenStacks) <= longestChain + 1;
    }

    private void House(PackedBay bay, in Item item)
    {
        Effort += 5;
        uint others = item.Stack == NoStack ? allStacks : allStacks & ~(1u << item.Stack);
        int homes;
        while ((homes = BitOperations.PopCount(gates.Admitting(item.Rank) & others)) == 0)
        {
            if (!ClaimHomeless(bay, item, others))
                return;
        }

        if (homes > longestChain)
            return;
        live[chain[0] = liveCount] = item;
        for (int length = homes; length <= longestChain && length <= liveCount; length++)
        {
            while (ChargesOf(item).Left(item.Slot, 1) > 0 && Extend(bay, 1, length, others))
                Effort += 2 * problem.Stacks;
        }

        liveCount += ChargesOf(item).Left(item.Slot, 1) > 0 ? 1 : 0;
    }

    /// <summary>Claims one dead end, or gives up a gate that has nothing left. Returns whether the item has more to give.</summary>
    private bool ClaimHomeless(PackedBay bay, in Item item, uint others)
    {
        Effort += 2 * problem.Stacks;
        int best = item.Due, second = item.Due;
        foreach (int stack in new StackSet(others))
        {
            second = Math.Max(second, Math.Min(best, gates.Admits(stack)));
            best = Math.Max(best, gates.Admits(stack));
        }

        // Wherever the item lands, it must move again before the best of the gates leaves.
        long most = ChargesOf(item).Left(item.Slot, prices[best]), amount = most;
        if (most == 0)
            return false;
        uint payers = problem.Restricted ? 0 : others;
        foreach (int stack in new StackSet(payers))
        {
            long left = gates.Left(stack, item.Due);
            if (left < Math.Max(amount, 1))
                left += SecondsLeft(bay, stack, item.Horizon, gates.Admits(stack) == best ? second : best);
            if (left == 0)
                gates.Advance(bay, stack);
            amount = Math.Min(amount, left);
            if (amount == 0 && gates.Admits(stack) > best)
                return true;
        }

        if (amount == 0)
            return true;
        foreach (int stack in new StackSet(payers))
        {
            int elsewhere = gates.Admits(stack) == best ? second : best;
            long rest = prices.OnlyCount && Tuning.P[4] == 0 ? ClaimSeconds(bay, stack, item.Horizon, elsewhere, amount) : amount;
            if (rest > 0 && (rest = gates.Claim(stack, item.Due, rest)) > 0)
                ClaimSeconds(bay, stack, item.Horizon, elsewhere, rest);
        }

        ChargesOf(item).Claim(item.Slot, prices[best], best, amount);
        Add(amount, best);
        return amount < most;
    }

    // To be the first to open, a gate and all above it are lifted while the other gates hold. Those kept out everywhere move twice.
    private long SecondsLeft(PackedBay bay, int stack, int horizon, int elsewhere)
    {
        long left = 0;
        for (int slot = gates.Slot(stack), end = stack * Stride + bay.Heights[stack]; slot < end && bay.Lowest[slot] > horizon; slot++)
            left += problem.Rank[bay.Containers[slot]] > elsewhere ? seconds.Left(slot, prices[elsewhere]) : 0;
        return left;
    }

    private long ClaimSeconds(PackedBay bay, int stack, int horizon, int elsewhere, long amount)
    {
        for (int slot = gates.Slot(stack), end = stack * Stride + bay.Heights[stack]; slot < end && bay.Lowest[slot] > horizon; slot++)
        {
            if (problem.Rank[bay.Containers[slot]] > elsewhere && (amount = seconds.Claim(slot, prices[elsewhere], elsewhere, amount)) == 0)
                break;
        }

        return amount;
    }

    /// <summary>Grows a chain backward from its last item until <paramref name="length"/> others are in it, and claims it.</summary>
    private bool Extend(PackedBay bay, int count, int length, uint others)
    {
        ref var later = ref live[chain[count - 1]];
        int horizon = live[chain[0]].Horizon;
        for (int i = chain[count - 1] - 1; i >= length - count; i--)
        {
            ref var earlier = ref live[i];
            if (earlier.Rank <= horizon || precedence.Overtaker[earlier.Rank] >= later.Rank)
                continue;
            Effort += 2;
            uint homes = gates.Admitting(earlier.Rank) & others;
            if (BitOperations.PopCount(homes) > length || ChargesOf(earlier).Left(earlier.Slot, 1) == 0
                || OutOfTurn(bay, earlier, later, out _, out _) == 0)
            {
                continue;
            }

            chain[count] = i;
            if (count < length ? Extend(bay, count + 1, length, others) : ClaimChain(bay, length, others & ~homes))
                return true;
        }

        return false;
    }

    private bool ClaimChain(PackedBay bay, int length, uint closed)
    {
        // One of the chain lands on a container that leaves no later than the last but one.
        int due = live[chain[1]].Rank, lastDue = live[chain[0]].Due;
        long amount = prices[due];
        for (int i = 0; i <= length; i++)
        {
            amount = ChargesOf(live[chain[i]]).Left(live[chain[i]].Slot, amount);
            if (i > 0)
                amount = Math.Min(amount, OutOfTurn(bay, live[chain[i]], live[chain[i - 1]], out _, out _));
        }

        if (amount == 0)
            return false;
        uint payers = problem.Restricted ? 0 : closed;
        foreach (int stack in new StackSet(payers))
        {
            long left = gates.Left(stack, lastDue);
            if (left == 0)
                gates.Advance(bay, stack);
            amount = Math.Min(amount, left);
        }

        if (amount == 0)
            return true;
        foreach (int stack in new StackSet(payers))
            gates.Claim(stack, lastDue, amount);
        for (int i = 0; i <= length; i++)
        {
            ref var item = ref live[chain[i]];
            ChargesOf(item).Claim(item.Slot, prices[due], due, amount);
            if (i > 0 && OutOfTurn(bay, item, live[chain[i - 1]], out int account, out long price) < Problem.Infinite)
                gates.Lifts.Claim(account, price, item.Due, amount);
        }

        Add(amount, due);
        return true;
    }

    /// <summary>What is left to claim of giving the later item its place first; <see cref="Problem.Infinite"/> if that cannot be.</summary>
    private long OutOfTurn(PackedBay bay, in Item earlier, in Item later, out int account, out long price)
    {
        (account, price) = (0, 0);
        if (later.Stack == NoStack)
        {
            bool certain = earlier.Stack == NoStack
                ? problem.GroupEnd[earlier.Slot] <= later.Slot : earlier.Due <= precedence.HasLeftBefore[later.Slot];
            return certain ? Problem.Infinite : 0;
        }

        if (earlier.Stack == later.Stack || (problem.Restricted && earlier.Stack != NoStack && earlier.Due < later.Due))
            return Problem.Infinite;
        if (later.Due <= earlier.Horizon)
            return 0;

        // Either an anchor above it is relocated, or at the least it is itself moved before it is due.
        int end = later.Stack * Stride + bay.Heights[later.Stack], cover = later.Slot + 1;
        while (cover < end && !bay.IsAnchor(cover))
            cover++;
        if (cover < end && bay.Lowest[cover] > earlier.Horizon)
            (account, price) = (cover, prices[earlier.Due]);
        else if (later.Slot + 1 == end && bay.Heights[later.Stack] == problem.Tiers)
            (account, price) = (later.Slot, prices[earlier.Due] - prices[later.Due]);
        else
            (account, price) = (AnchorOf(bay, later.Slot), prices[earlier.Due] - prices[later.Due]);
        return gates.Lifts.Left(account, price);
    }

    private Charges ChargesOf(in Item item) => item.Stack == NoStack ? incoming : seconds;

    private void Add(long amount, int due)
    {
        total += amount;
        if (prices.OnlyCount)
            dues[dueCount++] = (byte)due;
    }

    /// <summary>A container that needs a place before rank <paramref name="Due"/> has left.</summary>
    /// <param name="Slot">Its slot, or its place in the queue if it has no <paramref name="Stack"/>.</param>
    /// <param name="Rank">Its own rank.</param>
    /// <param name="Horizon">The latest rank that may have left by then.</param>
    /// <param name="Due">The rank that it blocks, or the first beyond the horizon.</param>
    /// <param name="Stack">The stack that it must leave.</param>
    private readonly record struct Item(int Slot, int Rank, int Horizon, int Due, int Stack);
}
