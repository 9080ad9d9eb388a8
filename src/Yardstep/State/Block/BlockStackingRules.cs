using System.Collections;
using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>Where in a block the crane may put each container.</summary>
internal sealed class BlockStackingRules
{
    /// <summary>In place of a bay, for a container that can get into more than one.</summary>
    public const int AnyBay = -1;

    private const int CarriesNothing = -1;

    private readonly BlockProblem problem;
    private readonly int[] heights;
    private readonly Rule[] rules;
    private readonly int[] homeBays;
    private readonly bool[] confined;
    private readonly float[] demand;

    public BlockStackingRules(BlockProblem problem)
    {
        this.problem = problem;
        var (instance, map) = (problem.Instance, problem.Map);
        heights = instance.Heights is { } given ? [.. given] : [.. Enumerable.Repeat(problem.Tiers, map.Stacks)];
        rules = new Rule[problem.Containers.Length];
        homeBays = new int[rules.Length];
        Dictionary<IReadOnlyList<int>, BitArray> zones = [];
        Dictionary<string, int> groups = new(StringComparer.Ordinal);
        foreach (var (c, container) in problem.Containers.Index())
        {
            if (container.AllowedStacks is { } listed && !zones.ContainsKey(listed))
                zones.Add(listed, ZoneOf(listed));
            if (container.Group is { } name)
                groups.TryAdd(name, groups.Count + 1);
            int group = container.Group is null ? 0 : groups[container.Group];
            var zone = container.AllowedStacks is null ? null : zones[container.AllowedStacks];
            rules[c] = new(zone, container.MaxTier ?? problem.Tiers, group, container.TopOnly ? CarriesNothing : group);
            homeBays[c] = map.Bays == 1 ? 0 : problem.Crane.AcrossBays ? AnyBay : OnlyBayOf(container.AllowedStacks);
        }

        for (int stack = 0; stack < map.Stacks && !problem.Crane.AcrossBays; stack++)
        {
            foreach (string id in instance.Stacks[stack])
                homeBays[problem.Numbers[id]] = map.BayOf(stack);
        }

        (confined, demand) = (new bool[rules.Length], new float[map.Stacks]);
        if (zones.Count > 0)
            FindConfined();
    }

    /// <summary>The one bay in which a container can ever lie, or <see cref="AnyBay"/>.</summary>
    public int HomeBay(int container) => homeBays[container];

    /// <summary>Whether the container may be put on this stack at this height, whatever it would lie on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasSlot(int container, int stack, int height) =>
        height < heights[stack] && height < rules[container].MaxTier && rules[container].Zone?[stack] != false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Carries(int under, int container) => rules[under].Carried == rules[container].Group;

    /// <summary>Whether some stack of the bay is allowed to the container.</summary>
    public bool MayEnter(int container, int bay)
    {
        for (int stack = problem.Map.FirstStack(bay); stack < problem.Map.FirstStack(bay + 1); stack++)
        {
            if (HasSlot(container, stack, 0))
                return true;
        }

        return false;
    }

    /// <summary>Whether no rule sets the container apart once it is in the block. Any two such that stay are alike.</summary>
    public bool IsPlain(int container) =>
        rules[container] is { Group: 0, Carried: 0 } && rules[container].MaxTier >= problem.Tiers && !IsConfined(container);

    /// <summary>Whether some stack within the container's reach is not allowed to it.</summary>
    public bool IsConfined(int container) => confined[container];

    /// <summary>How many confined containers there are for each slot of a stack, if each is spread over its own stacks.</summary>
    public float Demand(int stack) => demand[stack];

    /// <summary>The stacks of its home bay, or all.</summary>
    public (int First, int End) StacksWithinReach(int container) => homeBays[container] is var bay and not AnyBay
        ? (problem.Map.FirstStack(bay), problem.Map.FirstStack(bay + 1))
        : (0, problem.Map.Stacks);

    private void FindConfined()
    {
        foreach (var alike in Enumerable.Range(0, rules.Length).GroupBy(c => (rules[c].Zone, homeBays[c])))
        {
            var (first, end) = StacksWithinReach(alike.First());
            var own = alike.Key.Zone is { } zone ? Enumerable.Range(first, end - first).Where(zone.Get).ToList() : null;
            if (own is null || own.Count == end - first)
                continue;
            foreach (int container in alike)
                confined[container] = true;
            own.ForEach(stack => demand[stack] += (float)alike.Count() / (own.Count * problem.Tiers));
        }
    }

    private BitArray ZoneOf(IReadOnlyList<int> allowed)
    {
        var zone = new BitArray(problem.Map.Stacks);
        foreach (int stack in allowed)
            zone[stack - 1] = true;
        return zone;
    }

    private int OnlyBayOf(IReadOnlyList<int>? allowed) =>
        allowed is [var first, ..] && problem.Map.BayOf(first - 1) is var bay && allowed.All(stack => problem.Map.BayOf(stack - 1) == bay)
            ? bay
            : AnyBay;

    /// <summary>Its allowed stacks, if it has a list; its highest tier; its group; and the group that may be put on it.</summary>
    private readonly record struct Rule(BitArray? Zone, int MaxTier, int Group, int Carried);
}
