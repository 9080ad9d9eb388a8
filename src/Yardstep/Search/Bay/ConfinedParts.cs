using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Looks for a small part of a bay that has no plan even alone, such as the reefers on their two stacks.</summary>
/// <remarks>
/// A part is the containers that may be put only on some set of stacks, with those under them that leave. Leave all other containers
/// out of a plan, and what remains is a plan for the part: each container lands no higher, and no truck is overtaken more often. A
/// container may then land on another than it did, so the part has no groups, and whatever starts covered can carry. It has no
/// windows and any top container may be relocated, which only adds plans. So if the part has no plan, neither has the bay.
/// </remarks>
internal static class ConfinedParts
{
    // For all parts together. One that has no plan has few states, since its containers have few places.
    private const long MostNodes = 20_000;

    /// <summary>A part that has no plan, if one is found within half of the limits, and the nodes that the looking took.</summary>
    public static (Instance? Part, long Nodes) FindImpossible(Instance bay, SolveOptions limits, CancellationToken cancellation)
    {
        var parts = PartsOf(bay).ToList();
        long nodes = 0;
        foreach (var part in parts)
        {
            var share = limits with
            {
                TimeLimit = limits.TimeLimit / (2 * parts.Count),
                NodeLimit = Math.Min(MostNodes, limits.NodeLimit / 2 ?? MostNodes) / parts.Count,
                Threads = 1,
                DisabledRules = Rules.Confinement | Rules.Annealing | Rules.DepthFirst,
            };
            var outcome = Engine.Run(new SearchRequest(part, share), cancellation);
            nodes += outcome.Nodes;
            if (outcome is { StopReason: StopReason.Proved, Moves: null })
                return (part, nodes);
        }

        return (null, nodes);
    }

    private static IEnumerable<Instance> PartsOf(Instance bay)
    {
        var byId = bay.Containers.ToDictionary(container => container.Id);
        HashSet<string> covered = [.. bay.Stacks.SelectMany(stack => stack.SkipLast(1))];
        foreach (var zone in bay.Containers.Select(container => container.AllowedStacks).OfType<IReadOnlyList<int>>().Distinct())
        {
            HashSet<string> kept = [.. byId.Keys.Where(id => byId[id].AllowedStacks?.All(zone.Contains) == true)];
            var under = bay.Stacks.SelectMany(stack => stack.Reverse().SkipWhile(id => !kept.Contains(id))).ToList();
            kept.UnionWith(under.Where(id => byId[id].Departure is not null));
            yield return bay.With(
                stacks: bay.Stacks.Select(stack => stack.Where(kept.Contains)),
                containers: bay.Containers.Where(container => kept.Contains(container.Id)).Select(container =>
                    container.WithoutWindows() with { Group = null, TopOnly = container.TopOnly && !covered.Contains(container.Id) }),
                relocations: RelocationRule.Unrestricted,
                weights: new(0, 0, 0));
        }
    }
}
