using System.Diagnostics;
using System.Text.Json.Nodes;
using Yardstep.Json;

namespace Yardstep.Tests.Support;

/// <summary>
/// Takes containers and features from a failing bay while it still fails. Random shrinking seldom hits a rare fault twice.
/// </summary>
internal static class BayShrinker
{
    // Each try may be slow when the failure is a search that does not end.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public static (Instance Bay, Exception Failure) Shrink(Instance bay, Exception failure, Action<Instance> assert)
    {
        var clock = Stopwatch.StartNew();
        var untried = new Queue<Instance>(Simpler(bay));
        while (clock.Elapsed < Patience && untried.TryDequeue(out var simpler))
        {
            if (Record.Exception(() => assert(simpler)) is { } again && again.GetType() == failure.GetType())
                (bay, failure, untried) = (simpler, again, new(Simpler(simpler)));
        }

        return (bay, failure);
    }

    /// <summary>One line that <c>yardstep solve</c> reads.</summary>
    public static string Print(Instance bay) => JsonNode.Parse(InstanceJson.Write(bay))!.ToJsonString();

    private static IEnumerable<Instance> Simpler(Instance bay)
    {
        foreach (var gone in bay.Containers)
        {
            yield return bay.With(
                stacks: bay.Stacks.Select(stack => stack.Where(id => id != gone.Id)),
                containers: bay.Containers.Where(container => container != gone));
        }

        int lastEmpty = bay.Stacks.ToList().FindLastIndex(stack => stack.Count == 0);
        if (bay.Stacks.Count > 1 && lastEmpty >= 0 && bay.Heights is null && bay.Containers.All(box => box.AllowedStacks is null))
            yield return bay.With(stacks: bay.Stacks.Where((_, stack) => stack != lastEmpty));
        if (bay.Heights is not null)
            yield return bay.WithHeights(null);
        else if (bay.Tiers > Math.Max(1, bay.Stacks.Max(stack => stack.Count)))
            yield return bay.With(tiers: bay.Tiers - 1);
        if (bay.Now > 1)
            yield return bay.WithNow(bay.Now - 1);
        if (bay.Flexibility > 0)
            yield return bay.With(flexibility: bay.Flexibility / 2);
        if (bay.Ties != Ties.Listed)
            yield return bay.With(ties: Ties.Listed);
        if (bay.Relocations != RelocationRule.Unrestricted)
            yield return bay.With(relocations: RelocationRule.Unrestricted);
        if (bay.Weights != new Weights())
            yield return bay.With(weights: new Weights());

        foreach (var old in bay.Containers)
        {
            foreach (var simpler in Simpler(old).Where(simpler => simpler != old))
                yield return bay.With(containers: bay.Containers.Select(container => container == old ? simpler : container));
        }
    }

    private static Container[] Simpler(Container container) =>
    [
        container with { MaxRetrievalDelay = null },
        container with { MaxStackingDelay = null },
        container with { Departure = (container.Departure + 1) / 2 },
        container with { Arrival = (container.Arrival + 1) / 2 },
        container with { Overtaken = 0 },
        container with { DelayWeight = 1 },
        container with { AllowedStacks = null },
        container with { MaxTier = null },
        container with { Group = null },
        container with { TopOnly = false },
    ];
}
