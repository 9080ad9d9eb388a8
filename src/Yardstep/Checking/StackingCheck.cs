using static Yardstep.SafeText;

namespace Yardstep.Checking;

/// <summary>The stacking rules, which bind wherever the crane puts a container down.</summary>
internal static class StackingCheck
{
    private const int MostStacksToList = 8;

    /// <param name="instance">The bay.</param>
    /// <param name="container">What is put down.</param>
    /// <param name="to">Where.</param>
    /// <param name="under">What it is put on; null on the ground.</param>
    public static Fault? Of(Instance instance, Container container, Slot to, Container? under)
    {
        string id = Quote(container.Id), stack = NameOf(to.Stack);
        if (container.AllowedStacks is [])
            return new(PlanRule.AllowedStack, $"{id} may not be put on any stack");
        if (container.AllowedStacks is { } allowed && !allowed.Contains(to.Stack))
        {
            return new(PlanRule.AllowedStack, instance.Bays is not null && allowed.Count > MostStacksToList
                ? $"{id} may not be put on {stack}, only on {NameOf(allowed[0])} or {allowed.Count - 1} others"
                : $"{id} may not be put on {stack}, only on {string.Join(" or ", allowed.Select(NameOf))}");
        }

        if (instance.Heights?[to.Stack - 1] is { } height && to.Tier > height)
            return new(PlanRule.StackHeight, height == 0 ? $"{stack} is closed" : $"{stack} takes nothing above tier {height}");
        if (to.Tier > container.MaxTier)
            return new(PlanRule.MaxTier, $"{id} may not be put above tier {container.MaxTier}, and would land on tier {to.Tier}");
        if (under is { TopOnly: true })
            return new(PlanRule.TopOnly, $"{id} may not be put on {Quote(under.Id)}, which carries nothing");
        return under is not null && under.Group != container.Group
            ? new(PlanRule.SameGroup, $"{id}, of {GroupOf(container)}, may not be put on {Quote(under.Id)}, of {GroupOf(under)}")
            : null;
    }

    private static string NameOf(int stack) => $"stack {stack}";

    private static string GroupOf(Container container) => container.Group is { } group ? $"group {Quote(group)}" : "no group";
}
