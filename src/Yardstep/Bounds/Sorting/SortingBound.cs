using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Yardstep.State;
using Lanes = System.Runtime.Intrinsics.Vector256<byte>;

namespace Yardstep.Bounds;

/// <summary>Counts the relocations, beyond one for each blocker, that it takes to unblock all ranks up to r before any leaves.</summary>
/// <remarks>
/// <para>
/// Each stack has a kept part, which is not moved before the first retrieval. All above it are its movers. They include the lowest
/// blocker that is due by r, and all above that. A further relocation is either the lift of a well-placed mover, or a second move.
/// A stack opens when its last mover is lifted. Whatever is put on it before that is moved again. So a mover that is moved only once
/// goes to a stack that opened before its own, into a free slot, and above nothing that leaves earlier:
/// <code>
///  | 4 | 6 |   |     At first only the third stack is open. 4 comes off before 5, so only one of them can stay on 9.
///  | 5 | 7 |   |     The same holds for 6 and 7. So whichever stack opens next, a container is moved twice.
///  | 1 | 2 | 9 |
/// </code>
/// </para>
/// <para>
/// This tries every order of opening and every kept height. For each stack it counts the lifts, and the <see cref="Homes.Misfits"/>
/// among its movers as if no other stack's movers lowered their homes. If more are left than the open stacks have slots for, the
/// rest are moved twice as well. In the end no <see cref="SlotShortage"/> may remain. Every plan has such an order and such heights,
/// and at least that count. Two shortcuts lose none of them:
/// </para>
/// <para>
/// Below the highest, only those heights are tried at which the stack admits a later rank, or stops being full. A height in between
/// adds a slot for each further mover, which takes a slot itself or is moved twice. And a stack that can open now without a second
/// move does so, unless it is dug deeper: opening it sooner gives the others a home, and at least as many slots as it uses.
/// </para>
/// </remarks>
internal sealed class SortingBound(Problem problem)
{
    // Past this many stacks opened, it gives up and returns what it has shown so far.
    private const int MostSteps = 200;

    private readonly SlotShortage shortage = new(problem);
    private readonly uint allStacks = uint.MaxValue >> (Capacity.Stacks - problem.Stacks);
    private readonly bool numbersAreNotRanks = problem.HasTies || problem.StackingRules is not null;
    private PerContainer<byte> movers;
    private PerStack<int> heights;
    private PerStack<uint> wellPlaced;

    // For each stack, its greatest kept height in this branch, and the lifts that have been counted to get there.
    private PerStack<int> kept;
    private PerStack<int> paid;

    // By slot: each container's rank, and the earliest at or under it. Both are cut off at the ceiling.
    private PerSlot<byte> ranks;
    private PerSlot<byte> lowest;
    private byte ceiling;
    private Lanes lackAtStart;
    private int forced;
    private int stepsLeft;

    public long Effort { get; private set; }

    /// <summary>The blockers among the containers that have to move.</summary>
    public int Blockers { get; private set; }

    /// <summary>The stacks that have such containers.</summary>
    public uint Dug { get; private set; }

    /// <param name="bay">The state.</param>
    /// <param name="cleared">The rank r.</param>
    /// <param name="lifted">The rank of a container that has been lifted out of the bay and needs a slot too, or 0.</param>
    public void Read(PackedBay bay, int cleared, int lifted)
    {
        int count = 0, wellPlacedMovers = 0;
        uint dug = 0;
        for (int stack = 0, stacks = problem.Stacks; stack < stacks; stack++)
        {
            int ground = stack * PackedBay.Stride, height = heights[stack] = bay.Heights[stack];
            uint blockers = ~(wellPlaced[stack] = bay.WellPlacedIn(stack));
            int keep = BitOperations.TrailingZeroCount(blockers);
            while (keep < height && bay.Lowest[ground + keep] > cleared)
                keep = BitOperations.TrailingZeroCount(blockers &= blockers - 1);
            (kept[stack], paid[stack]) = (keep, 0);
            dug |= (keep < height ? 1u : 0) << stack;
            wellPlacedMovers += BitOperations.PopCount(wellPlaced[stack] >> keep);
            for (int tier = keep; tier < height; tier++)
                movers[count++] = problem.Rank[bay.Containers[ground + tier]];
        }

        (Blockers, forced, Dug, movers[count]) = (count - wellPlacedMovers, wellPlacedMovers, dug, (byte)lifted);
        lackAtStart = shortage.Read(bay, ref kept, ref movers, count + (lifted > 0 ? 1 : 0), cleared);
        Effort += 10 + count;
    }

    /// <summary>A bound on the further relocations of the bay that was read. It stops as soon as it is above the limit.</summary>
    /// <param name="bay">That bay.</param>
    /// <param name="latest">
    /// All ranks from this one on count as equal. With r + 1, only moves before the first retrieval are counted. Anything higher
    /// also counts the later move of a container that is left above an earlier one, and so needs flexibility 0.
    /// </param>
    /// <param name="known">A bound that is known already.</param>
    /// <param name="firstTry">A result up to this is of no use, and need not be made exact.</param>
    /// <param name="limit">The limit.</param>
    public int Further(PackedBay bay, int latest, int known, int firstTry, int limit)
    {
        int least = Math.Max(known, forced + shortage.FewestLifts(lackAtStart, allStacks, ref paid));
        if (least > limit)
            return least;
        CutOff(bay, (byte)latest);
        stepsLeft = MostSteps;
        for (int tried = Math.Max(least, firstTry); tried <= limit && !Fits(allStacks, tried - forced, lackAtStart, default, 0);)
            least = ++tried;
        Effort += 2 * problem.Stacks + 12 * (MostSteps - stepsLeft);
        return least;
    }

    private void CutOff(PackedBay bay, byte latest)
    {
        ceiling = latest;
        var most = Vector128.Create(latest);
        for (int stack = 0, stacks = problem.Stacks; stack < stacks; stack++)
        {
            int ground = stack * PackedBay.Stride;
            Vector128.Min(Vector128.LoadUnsafe(ref bay.Lowest[ground]), most).StoreUnsafe(ref lowest[ground]);
            Vector128.Min(Vector128.LoadUnsafe(ref bay.Containers[ground]), most).StoreUnsafe(ref ranks[ground]);
            for (int slot = ground; numbersAreNotRanks && slot < ground + heights[stack]; slot++)
                ranks[slot] = Math.Min(latest, problem.Rank[bay.Containers[slot]]);
        }
    }

    /// <summary>Whether the closed stacks can open with at most <paramref name="left"/> further relocations.</summary>
    private bool Fits(uint closed, int left, Lanes lack, Homes homes, int slots)
    {
        if (--stepsLeft < 0)
            return true;
        int lifts = shortage.FewestLifts(lack, closed, ref paid);
        if (lifts > left || closed == 0)
            return lifts <= left;
        foreach (int stack in new StackSet(closed))
        {
            if (SecondMoves(stack, kept[stack], homes, slots, most: 0) == 0)
                return Open(stack, kept[stack], 0, closed, left, lack, homes, slots) || DigDeeper(stack, closed, left, lack, homes, slots);
        }

        foreach (int stack in new StackSet(left > lifts ? closed : 0))
        {
            for (int keep = kept[stack]; keep >= 0; keep = NextHeight(stack, keep))
            {
                int most = left - Math.Max(Lifts(stack, keep), lifts);
                int seconds = most <= 0 ? 1 : SecondMoves(stack, keep, homes, slots, most);
                if (seconds > most)
                    break;
                if (Open(stack, keep, seconds, closed, left, lack, homes, slots))
                    return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Open(int stack, int keep, int seconds, uint closed, int left, Lanes lack, Homes homes, int slots)
    {
        int lifts = Lifts(stack, keep);
        return Fits(
            closed & ~(1u << stack),
            left - lifts - seconds,
            shortage.After(lack, stack, paid[stack] + lifts),
            keep < problem.Tiers ? homes.With(Admits(stack, keep)) : homes,
            slots + problem.Tiers - heights[stack] + seconds);
    }

    private bool DigDeeper(int stack, uint closed, int left, Lanes lack, Homes homes, int slots)
    {
        int keep = kept[stack], deeper = NextHeight(stack, keep), lifts = deeper < 0 ? int.MaxValue : Lifts(stack, deeper);
        if (lifts > left)
            return false;
        (kept[stack], paid[stack]) = (deeper, paid[stack] + lifts);
        bool fits = Fits(closed, left - lifts, lack, homes, slots);
        (kept[stack], paid[stack]) = (keep, paid[stack] - lifts);
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Admits(int stack, int keep) => keep == 0 ? ceiling : lowest[stack * PackedBay.Stride + keep - 1];

    /// <summary>The next kept height that is worth trying, or −1.</summary>
    private int NextHeight(int stack, int keep)
    {
        if (keep == problem.Tiers)
            return keep - 1;
        byte admits = Admits(stack, keep);
        do
            keep--;
        while (keep >= 0 && Admits(stack, keep) == admits);
        return keep;
    }

    /// <summary>The well-placed containers between a height and the kept one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Lifts(int stack, int keep) => BitOperations.PopCount((wellPlaced[stack] & (1u << kept[stack]) - 1) >> keep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SecondMoves(int stack, int keep, Homes homes, int slots, int most)
    {
        int count = heights[stack] - keep, withoutSlot = count - slots;
        return count == 0 ? 0 : withoutSlot > most ? withoutSlot
            : Math.Max(withoutSlot, homes.Misfits(ranks.AsSpan().Slice(stack * PackedBay.Stride + keep, count), most));
    }
}
