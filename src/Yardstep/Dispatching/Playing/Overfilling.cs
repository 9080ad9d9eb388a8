namespace Yardstep.Dispatching;

/// <summary>Tells whether a stacking would leave too few free slots to dig out some truck's container.</summary>
/// <remarks>
/// What lies on tier t can be dug out just if t + free ≥ tiers, since the free slots above it are of no use. Each truck that is sure to
/// come before its own frees one more. A truck that is late may never come, so nothing is held back for it.
/// </remarks>
internal static class Overfilling
{
    public static bool IsRisked(Outlook outlook, RankedStacks stacks, int onto)
    {
        var (map, tiers) = (outlook.Map, outlook.Problem.Tiers);
        int bay = map.BayOf(onto), free = -1;
        var (first, end) = outlook.Crane.AcrossBays ? (0, map.Stacks) : (map.FirstStack(bay), map.FirstStack(bay + 1));
        for (int stack = first; stack < end && free < tiers; stack++)
            free += tiers - stacks.Height(stack);
        for (int stack = first; stack < end && free < tiers; stack++)
        {
            for (int tier = 1; tier + free < tiers && tier <= stacks.Height(stack); tier++)
            {
                int container = stacks.At(stack, tier).Container;
                if (container < outlook.Trucks && !outlook.IsLate(container) && tier + free + FreedBefore(container) < tiers)
                    return true;
            }
        }

        return false;

        int FreedBefore(int container)
        {
            int count = 0;
            for (int stack = first; stack < end; stack++)
            {
                for (int tier = stacks.Height(stack); tier > 0; tier--)
                    count += stacks.IsSureToLeaveBefore(stacks.At(stack, tier).Container, container) ? 1 : 0;
            }

            return count;
        }
    }
}
