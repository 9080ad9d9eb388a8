using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Tells when a bay is too full to be dug out.</summary>
/// <remarks>
/// A container on tier j is on top only when all above it have gone elsewhere, so the bay must have tiers − j free slots first.
/// Only retrievals free slots. Retrieve, in thought, whatever is within reach and allowed by the service order: the first rank if
/// possible, and otherwise the earliest that may overtake, which gives its allowance back soonest. Incoming containers are
/// assumed to take no room, and to free none. If this gets stuck, so does every plan.
/// </remarks>
internal sealed class Reachability(Problem problem)
{
    private const byte Gone = 255;
    private const byte Waiting = 254;

    // The free slots that it takes to reach each container.
    private readonly byte[] needs = new byte[Capacity.Containers];

    public static bool Applies(Problem problem, PackedBay bay) =>
        bay.FreeSlots < problem.Tiers - 1 && problem.Uses(Rules.Reachability) && bay.AsideCount == 0;

    public bool IsStuck(PackedBay bay)
    {
        for (int c = 1; c <= problem.Leaving; c++)
            needs[c] = bay.IsGone(c) ? Gone : Waiting;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            for (int tier = 0; tier < bay.Heights[stack]; tier++)
                needs[bay.Containers[stack * PackedBay.Stride + tier]] = (byte)(problem.Tiers - 1 - tier);
        }

        for (int free = bay.FreeSlots, first = bay.First; free < problem.Tiers - 1; free++)
        {
            while (first <= problem.Leaving && needs[first] >= Waiting)
                first++;
            if (first > problem.Leaving)
                return false;
            int next = first, overtaken = 0;
            while (next <= problem.Leaving && needs[next] > free)
                next++;
            for (int later = problem.Rank[first] + 1; later <= problem.Leaving; later++)
                overtaken += needs[later] == Gone ? 1 : 0;
            if (next > problem.Leaving || (next > problem.Rank[first] && overtaken >= problem.Allowance[first]))
                return true;
            needs[next] = Gone;
        }

        return false;
    }
}
