using Yardstep.State;

namespace Yardstep.Expectation;

/// <summary>An upper bound from a policy whose expected cost can be added up without going through the orders.</summary>
/// <remarks>
/// <para>
/// Before a rank is called, the policy gives each of its blockers a stack by the min-max rule. It takes no stack that holds the rank,
/// and none that another stack's blockers use. The blockers of one stack come off from the top down in every order, so the bay after
/// the rank is the same in every order. A blocker of the rank itself may leave before it is in the way. If not, nothing is put on it.
/// </para>
/// <para>Where that leaves a blocker no stack, the rest is priced at the most that any policy can cost.</para>
/// </remarks>
internal sealed class FixedRoutes(RankedBay bay)
{
    // For each slot, its number and the earliest number up to it.
    private PerSlot<byte> numbers, earliest;
    private PerStack<int> heights;

    public long Of(ChanceBay state)
    {
        int left = 0;
        for (int stack = 0; stack < state.Stacks; left += heights[stack++])
        {
            heights[stack] = 0;
            foreach (byte number in state[stack])
                Put(number, stack);
        }

        long cost = 0;
        for (int number = state.Next; number <= bay.Leaving; number++)
        {
            uint called = 0, open = 0;
            for (int stack = 0; stack < state.Stacks; stack++)
            {
                called |= Earliest(stack) == number ? 1u << stack : 0;
                open |= heights[stack] < state.Limit(stack) ? 1u << stack : 0;
            }

            var (costBefore, leftBefore) = (cost, left);
            open &= ~called;
            foreach (int stack in new StackSet(called))
            {
                if (!bay.Uses(ExpectationRules.FixedRoutes) || !TryDig(state, stack, ref open, ref cost, ref left))
                    return Math.Min(Interval.Stuck, costBefore + WorstCase(leftBefore, bay.Leaving - number + 1));
            }
        }

        return cost;
    }

    // Each container that leaves lies under less than a full stack, and under fewer than are left.
    private long WorstCase(int left, int leaving)
    {
        long relocations = 0;
        for (int gone = 0; gone < leaving; gone++)
            relocations += Math.Min(bay.Tiers, left - gone) - 1;
        return left > bay.SafeCount ? Interval.Stuck : relocations * Interval.One;
    }

    private bool TryDig(ChanceBay state, int source, ref uint open, ref long cost, ref int left)
    {
        uint used = 0;
        for (int called = Earliest(source); Earliest(source) == called;)
        {
            int number = numbers[source * Limits.Tiers + --heights[source]];
            left -= number == called ? 1 : 0;
            if (Earliest(source) != called)
                break;

            int best = -1, preference = int.MaxValue;
            foreach (int stack in new StackSet(open))
            {
                // A blocker of the rank leaves nothing behind, so it takes the stack that is least use to the others.
                int liking = number == called ? Earliest(stack) : Destinations.Preference(number, Earliest(stack));
                if (liking < preference)
                    (best, preference) = (stack, liking);
            }

            if (best < 0)
                return false;
            if (number == called)
            {
                int rivals = numbers.AsSpan().Slice(source * Limits.Tiers, heights[source]).Count((byte)called);
                cost += Interval.One - Interval.One / (rivals + 1);
            }
            else
            {
                Put(number, best);
                cost += Interval.One;
            }

            used |= 1u << best;
            open &= number == called || heights[best] == state.Limit(best) ? ~(1u << best) : uint.MaxValue;
        }

        open &= ~used;
        return true;
    }

    private int Earliest(int stack) => heights[stack] == 0 ? RankedBay.Ground : earliest[stack * Limits.Tiers + heights[stack] - 1];

    private void Put(int number, int stack)
    {
        int slot = stack * Limits.Tiers + heights[stack];
        (numbers[slot], earliest[slot]) = ((byte)number, (byte)Math.Min(number, Earliest(stack)));
        heights[stack]++;
    }
}
