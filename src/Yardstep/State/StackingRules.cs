using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>The stacking rules of a problem that has any, by container number.</summary>
/// <remarks>
/// <para>They only take moves away. So a bound that ignores them, and takes every stack to be as high as the bay, still holds.</para>
/// <para>
/// Several pruning rules take a container x out of a stack, so that what a plan puts on x lands on what lay under x. That is legal
/// if x was itself put there by a legal move: the one under it then carries x's group, which is the group of all that x carries, and
/// each lands a tier lower in the same stack. It can fail only where x lies as the starting bay had it, which may break the rules.
/// <see cref="IsSeamless"/> tells these cases apart.
/// </para>
/// </remarks>
internal sealed class StackingRules
{
    private PerContainer<PlacementRule> rules;
    private PerStack<byte> heights;

    public StackingRules(ContainerNumbering numbering, PlacementRule[] listed)
    {
        var instance = numbering.Instance;
        for (int i = 0; i < listed.Length; i++)
            rules[numbering.NumberOf(instance.Containers[i].Id)] = listed[i];
        KeepSomeApart = Array.Exists(listed, rule => !listed[0].Carries(rule) || rule.TopOnly);
        Groups = 1 + listed.Select(rule => rule.Group).DefaultIfEmpty().Max();
        uint[] sets = [.. listed.Select(rule => rule.Stacks).Distinct()];
        FirstAlike = new int[instance.Stacks.Count];
        for (int stack = 0; stack < FirstAlike.Length; stack++)
        {
            heights[stack] = (byte)(instance.Heights?[stack] ?? instance.Tiers);
            FirstAlike[stack] = Enumerable.Range(0, stack + 1).First(other =>
                heights[other] == heights[stack] && sets.All(set => (set >> other & 1) == (set >> stack & 1)));
        }
    }

    /// <summary>For each stack, the first that no rule tells apart from it. Such stacks can swap all that they hold.</summary>
    public int[] FirstAlike { get; }

    /// <summary>Whether some container may not be put on some other.</summary>
    public bool KeepSomeApart { get; }

    /// <summary>One more than the highest number of a group.</summary>
    public int Groups { get; }

    public PlacementRule this[int container] => rules[container];

    public int HeightOf(int stack) => heights[stack];

    /// <summary>The stacks on which the container may ever be put.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint StacksOf(int container) => rules[container].Stacks;

    /// <param name="container">What is put down.</param>
    /// <param name="stack">Where.</param>
    /// <param name="height">How many containers that holds.</param>
    /// <param name="top">The highest of them; any value if there are none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allow(int container, int stack, int height, int top)
    {
        var rule = rules[container];
        return (rule.Stacks >> stack & 1) != 0 && height < Math.Min(heights[stack], rule.MaxTier)
            && (height == 0 || rules[top].Carries(rule));
    }

    /// <summary>Those of the given stacks on which the container may be put.</summary>
    public uint Takers(int container, uint among, ref PerStack<byte> filled, ref PerSlot<byte> slots)
    {
        uint takers = 0;
        foreach (int stack in new StackSet(among & rules[container].Stacks))
        {
            int height = filled[stack];
            takers |= (Allow(container, stack, height, slots[stack * PackedBay.Stride + Math.Max(0, height - 1)]) ? 1u : 0) << stack;
        }

        return takers;
    }

    /// <summary>Whether all that may be put on a container may also be put on the one under it.</summary>
    public bool IsSeamless(int container, int under) => rules[container].TopOnly || rules[under].Carries(rules[container]);
}
