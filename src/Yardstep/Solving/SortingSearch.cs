using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Pre-marshalling as a search of an ordinary instance, in which every move takes one step.</summary>
/// <remarks>
/// The n trucks come late, and their windows fill n steps in a row: a rank of k containers, with p in earlier ranks, must leave in
/// steps p to p + k − 1 of them. No relocation fits in between, so the trucks can be served if and only if the relocations before
/// the first of them have sorted the bay. Only relocations cost.
/// </remarks>
/// <param name="essence">What <see cref="Premarshalling.Essence"/> leaves of a bay, or a <see cref="BlockPart"/> of that.</param>
internal sealed class SortingSearch(Instance essence)
{
    /// <summary>Later than any plan's last relocation, with room for every truck below <see cref="Limits.Steps"/>.</summary>
    private const int FirstTruck = 900_000;

    private readonly Instance reduced = Reduce(essence);

    public static List<Move> RelocationsOf(Plan plan) => [.. plan.Moves.Where(move => move.Kind == MoveKind.Relocate)];

    /// <param name="options">The limits.</param>
    /// <param name="hint">Relocations that sort the bay.</param>
    public SearchRequest Request(SolveOptions options, IReadOnlyList<Move>? hint) =>
        new(reduced, options) { Hint = hint is null ? null : MoveTimes.Retime(reduced, WithRetrievals(hint)) };

    /// <summary>Why it has no plan, once that is proved.</summary>
    public Conflict Explain() => new(reduced.HasStackingRules ? ConflictCause.StackingRules : ConflictCause.TooFull, StopReason.Proved)
    {
        Unsortable = true,
        Containers = LackOfPlaces.OfConfinement(new(reduced, new()))?.Containers ?? [],
    };

    private static Instance Reduce(Instance essence)
    {
        var ranks = new Ranks(essence);
        var byId = essence.Containers.ToDictionary(container => container.Id);
        List<Container> trucks = [];
        foreach (var rank in ranks.Queue.GroupBy(ranks.Of))
        {
            int departure = FirstTruck + trucks.Count, window = rank.Count() - 1;
            trucks.AddRange(rank.Select(id => byId[id] with { Departure = departure, MaxRetrievalDelay = window, Overtaken = 0 }));
        }

        var staying = essence.Containers.Where(container => container.Departure is null);
        return essence.Edited(null, [.. trucks, .. staying], draft => (draft.Ties, draft.Now, draft.Weights) = (Ties.Any, 1, new(1, 0, 0)));
    }

    private List<Move> WithRetrievals(IReadOnlyList<Move> relocations)
    {
        var slots = reduced.Stacks.SelectMany((ids, stack) => ids.Select((id, tier) => (id, new Slot(stack + 1, tier + 1)))).ToDictionary();
        foreach (var move in relocations)
            slots[move.Container] = move.To!.Value;

        var retrievals = reduced.Containers.Where(container => container.Departure is not null)
            .OrderBy(container => container.Departure).ThenByDescending(container => slots[container.Id].Tier)
            .Select((container, served) => new Move(FirstTruck + served, MoveKind.Retrieve, container.Id, slots[container.Id], null));
        return [.. relocations, .. retrievals];
    }
}
