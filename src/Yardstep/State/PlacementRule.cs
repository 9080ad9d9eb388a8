using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>One container's stacking rules, in a form that is equal wherever their effect is.</summary>
/// <param name="Stacks">A bit for each stack on which it may be put. Closed stacks have none.</param>
/// <param name="MaxTier">The highest tier on which it may be put.</param>
/// <param name="Group">The number of its group; 0 for none.</param>
/// <param name="TopOnly">Whether nothing may be put on it.</param>
internal readonly record struct PlacementRule(uint Stacks, byte MaxTier, byte Group, bool TopOnly)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Carries(PlacementRule above) => !TopOnly && Group == above.Group;

    /// <summary>Whether this allows no stack and no tier that the other does not.</summary>
    public bool IsWithin(PlacementRule other) => (Stacks & ~other.Stacks) == 0 && MaxTier <= other.MaxTier;

    /// <summary>The rule of each container, in the order in which they are listed.</summary>
    public static PlacementRule[] Of(Instance instance)
    {
        int[] all = [.. Enumerable.Range(1, instance.Stacks.Count)];
        List<string?> groups = [null, .. instance.Containers.Select(container => container.Group).OfType<string>().Distinct()];
        return [.. instance.Containers.Select(container => new PlacementRule(
            (container.AllowedStacks ?? all).Where(stack => instance.Heights?[stack - 1] != 0).Aggregate(0u, (set, s) => set | 1u << s - 1),
            (byte)Math.Min(instance.Tiers, container.MaxTier ?? instance.Tiers),
            (byte)groups.IndexOf(container.Group),
            container.TopOnly))];
    }
}
