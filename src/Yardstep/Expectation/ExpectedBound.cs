using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Yardstep.State;

namespace Yardstep.Expectation;

/// <summary>A lower bound on the expected relocations of a state: each container's first, and some of the second ones.</summary>
/// <remarks>
/// <para>
/// <b>Blockers.</b> A container is first relocated when one below it is called before it, whatever the crane has done. That is certain
/// above an earlier number, and has the chance m / (m + 1) above m containers of its own number and none earlier.
/// </para>
/// <para>
/// <b>Dead ends.</b> Let every container vanish when it is first relocated. What is left of each stack then depends on no choice, and in
/// the real bay it lies at the bottom of that stack: the real stack is no lower, and has no later earliest number. A blocker moves
/// again unless it is put on a <i>home</i>: a stack with room that holds only later numbers. On a stack whose earliest number is its own
/// it moves again at least half the time, since the order of its rank is not yet drawn.
/// </para>
/// <code>
///   5          When 1 is called, the 5 has no home and moves again: 1 more.
///   4          The 4 can at best go on the other 4: 1/2 more.
///   1  4  3    With the two blockers, the bound is 3.5.
/// </code>
/// <para>
/// <b>Competition.</b> A blocker that does not move again lies on its stack until its rank is called. It takes a slot there, and makes
/// it no home for a later number. So the blockers of one stack, which come off from the top down, cost at least their best assignment.
/// </para>
/// </remarks>
internal sealed class ExpectedBound(RankedBay bay)
{
    // The work doubles with each stack whose turn is drawn, and grows faster still with each blocker that competes.
    private const int MostDrawnStacks = 4, MostCompeting = 6;

    // For each slot, the earliest number below it.
    private PerSlot<byte> below;

    // What is left of each stack. Its offer is its earliest number, or 0 if it has no room.
    private PerStack<byte> height, heightBeforeDig, room, earliest, offer;

    // The blockers that compete, from the top down.
    private PerStack<byte> rivals;
    private int rivalCount;

    public long Of(ChanceBay state)
    {
        if (!bay.Uses(ExpectationRules.Blockers))
            return 0;
        long bound = Blockers(state, out int certain);
        if (!bay.Uses(ExpectationRules.DeadEnds))
            return bound;

        for (int number = state.Next; certain > 0; number++)
        {
            uint called = Equal(ref earliest, number);
            if (called != 0)
                bound += DeadEnds(state, number, called, ref certain);
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Equal(ref PerStack<byte> values, int number) =>
        Vector256.Equals(Vector256.LoadUnsafe(ref values[0]), Vector256.Create((byte)number)).ExtractMostSignificantBits();

    // Containers that stay do not block each other, so one counts as just earlier than another.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Homes(int blocker) => Vector256
        .GreaterThan(Vector256.LoadUnsafe(ref offer[0]), Vector256.Create((byte)Math.Min(blocker, RankedBay.Stays - 1)))
        .ExtractMostSignificantBits();

    /// <summary>Also counts the containers that are certain to move, and sets out what is left of each stack.</summary>
    private long Blockers(ChanceBay state, out int certain)
    {
        long tied = 0;
        int above = 0;
        for (int stack = 0; stack < state.Stacks; stack++)
        {
            var numbers = state[stack];
            int least = RankedBay.Ground;
            for (int tier = 0; tier < numbers.Length; tier++)
            {
                int number = numbers[tier];
                below[stack * Limits.Tiers + tier] = (byte)least;
                if (number == least && number != RankedBay.Stays)
                    tied += Interval.One - Interval.One / numbers[..(tier + 1)].Count((byte)number);
                above += number > least ? 1 : 0;
                least = Branchless.Min(least, number);
            }

            Leave(state, stack, numbers.Length, least);
        }

        certain = above;
        return above * Interval.One + tied;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(ChanceBay state, int stack, int tiers, int least)
    {
        int free = state.Limit(stack) - tiers;
        (height[stack], earliest[stack], room[stack], offer[stack]) = ((byte)tiers, (byte)least, (byte)free, (byte)(free > 0 ? least : 0));
    }

    /// <summary>Prices the digs for one number, and leaves the stacks as they are after them.</summary>
    /// <remarks>
    /// A called stack is no home until its lowest container of that number has left, and those leave in a random order. Each blocker is
    /// taken to move as late as it can, with that container of its own stack, when the most homes are open.
    /// </remarks>
    private long DeadEnds(ChanceBay state, int number, uint called, ref int certain)
    {
        uint dug = 0;
        foreach (int stack in new StackSet(called))
        {
            int tier = height[stack] - 1;
            while (below[stack * Limits.Tiers + tier] <= number)
                tier--;
            dug |= tier + 1 < height[stack] ? 1u << stack : 0;
            heightBeforeDig[stack] = height[stack];
            Leave(state, stack, tier, below[stack * Limits.Tiers + tier]);
        }

        long cost = 0;
        foreach (int stack in new StackSet(dug))
        {
            var blockers = state[stack][(height[stack] + 1)..heightBeforeDig[stack]];
            foreach (byte blocker in blockers)
                certain -= blocker > number ? 1 : 0;

            // A batch draws the rest of this rank before any dig, so a tie in it may cost nothing. Later ranks are still undrawn then.
            int ignored = state.Source < 0 ? state.Undrawn : 0;

            // Of the (n + 1)! orders, k! (n - k)! have just these k of the n other stacks after this one.
            uint others = uint.PopCount(called) > MostDrawnStacks ? 0 : called & ~(1u << stack);
            for (uint later = others; ; later = (later - 1) & others)
            {
                long dig = Dig(blockers, number, ignored, closed: later | 1u << stack);
                int n = (int)uint.PopCount(others), k = (int)uint.PopCount(later);
                cost += n == 0 ? dig : dig * Factorial(k) * Factorial(n - k) / Factorial(n + 1);
                if (later == 0 || (dig == 0 && later == others))
                    break;
            }
        }

        return cost;

        static int Factorial(int count) => count < 2 ? 1 : count * Factorial(count - 1);
    }

    /// <summary>The second relocations of one stack's blockers. Leaving a blocker out can only lower the bound.</summary>
    private long Dig(ReadOnlySpan<byte> blockers, int number, int ignored, uint closed)
    {
        long cost = 0, alone = 0;
        rivalCount = 0;
        for (int tier = blockers.Length - 1; tier >= 0; tier--)
        {
            int blocker = blockers[tier];
            if (blocker == number || blocker == ignored)
                continue;

            // One that has a home for each of the blockers always finds one free.
            uint homes = Homes(blocker) & ~closed;
            if (uint.PopCount(homes) >= Math.Min(blockers.Length, MostCompeting))
                continue;
            if (homes == 0 && (Equal(ref offer, blocker) & ~closed) == 0)
            {
                cost += Interval.One;
            }
            else if (rivalCount < MostCompeting && bay.Uses(ExpectationRules.Competition))
            {
                rivals[rivalCount++] = (byte)blocker;
                alone += homes == 0 ? Interval.Half : 0;
            }
            else
            {
                cost += homes == 0 ? Interval.Half : 0;
            }
        }

        return cost + (rivalCount < 2 ? alone : Assign(0, closed, rivalCount * Interval.One));
    }

    /// <summary>The least cost of the rivals from one on, or the ceiling if that is less.</summary>
    private long Assign(int rival, uint closed, long ceiling)
    {
        if (rival == rivalCount || ceiling <= 0)
            return Math.Min(0, ceiling);

        byte blocker = rivals[rival];
        uint homes = Homes(blocker) & ~closed;
        foreach (int stack in new StackSet(homes | (Equal(ref offer, blocker) & ~closed)))
        {
            long own = (homes >> stack & 1) == 0 ? Interval.Half : 0;
            byte before = offer[stack];
            offer[stack] = --room[stack] > 0 ? blocker : (byte)0;
            ceiling = own + Assign(rival + 1, closed, ceiling - own);
            (offer[stack], room[stack]) = (before, (byte)(room[stack] + 1));
            if (ceiling == 0)
                return 0;
        }

        return Interval.One + Assign(rival + 1, closed, ceiling - Interval.One);
    }
}
