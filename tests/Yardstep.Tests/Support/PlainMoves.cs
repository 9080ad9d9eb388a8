using Yardstep.State;

namespace Yardstep.Tests.Support;

/// <summary>
/// The plain twin of the packed bay and the move generator. A state is the request that is left: a snapshot of the bay, and the
/// relocations still allowed.
/// </summary>
internal static class PlainMoves
{
    /// <summary>Every move that the model allows next, each at its earliest step.</summary>
    public static List<Move> Legal(SearchRequest state)
    {
        var bay = state.Instance;
        var byId = bay.Containers.ToDictionary(container => container.Id);
        long? firstRank = bay.Containers.Min(container => Rank(bay, container));
        Slot[] open =
            [.. bay.Stacks.Select((ids, stack) => new Slot(stack + 1, ids.Count + 1)).Where(slot => slot.Tier <= bay.Tiers)];
        var crane = new PlainCrane(bay);
        List<Move> moves = [];
        foreach (var (stack, ids) in bay.Stacks.Index().Where(stack => stack.Item.Count > 0))
        {
            var (top, from) = (byId[ids[^1]], new Slot(stack + 1, ids.Count));
            if (Ahead(bay, top).All(earlier => earlier.Overtaken < bay.Flexibility) && top.Departure is not null)
                Add(top, from, null);

            bool coversFirst = firstRank is not null && ids.SkipLast(1).Any(id => Rank(bay, byId[id]) == firstRank);
            if (state.MaxRelocations != 0 && (bay.Relocations == RelocationRule.Unrestricted || coversFirst))
            {
                foreach (var to in Open(top).Where(to => to.Stack != from.Stack && crane.MayCarry(stack, to.Stack - 1)))
                    Add(top, from, to);
            }
        }

        int? firstArrival = bay.Containers.Min(container => container.Arrival);
        foreach (var incoming in bay.Containers.Where(container => firstArrival is not null && container.Arrival == firstArrival))
        {
            foreach (var to in Open(incoming))
                Add(incoming, null, to);
        }

        return moves;

        void Add(Container container, Slot? from, Slot? to)
        {
            var (empty, loaded, _) = crane.Route(crane.Start, from?.Stack - 1 ?? PlainCrane.Lane, to?.Stack - 1 ?? PlainCrane.Lane);
            var (kind, release, window) = from is null ? (MoveKind.Stack, container.Arrival + loaded - 1, container.MaxStackingDelay)
                : to is null ? (MoveKind.Retrieve, container.Departure, container.MaxRetrievalDelay)
                : (MoveKind.Relocate, null, null);
            int step = Math.Max(bay.Now - 1 + empty + loaded, release ?? 0);
            if (!(step > release + window))
                moves.Add(new(step, kind, container.Id, from, to));
        }

        IEnumerable<Slot> Open(Container container) => open.Where(to =>
            container.AllowedStacks?.Contains(to.Stack) != false && !(to.Tier > container.MaxTier || to.Tier > bay.Heights?[to.Stack - 1])
            && bay.Stacks[to.Stack - 1].TakeLast(1).All(under => !byId[under].TopOnly && byId[under].Group == container.Group));
    }

    public static SearchRequest After(SearchRequest state, Move move)
    {
        var bay = state.Instance;
        var stacks = bay.Stacks.Select(stack => stack.ToList()).ToList();
        var containers = bay.Containers.ToList();
        int place = containers.FindIndex(container => container.Id == move.Container);
        if (move.From is { } from)
            stacks[from.Stack - 1].Remove(move.Container);
        if (move.To is { } to)
        {
            stacks[to.Stack - 1].Add(move.Container);
            containers[place] = containers[place] with { Arrival = null, MaxStackingDelay = null };
        }
        else
        {
            foreach (var earlier in Ahead(bay, containers[place]))
                containers[containers.IndexOf(earlier)] = earlier with { Overtaken = earlier.Overtaken + 1 };
            containers.RemoveAt(place);
        }

        return state with
        {
            Instance = bay.Edited(stacks, containers, draft =>
            {
                draft.Now = move.Step + 1;
                draft.Crane = bay.Crane is null ? null : bay.Crane with { At = new PlainCrane(bay).After(move) };
            }),
            MaxRelocations = state.MaxRelocations - (move.Kind == MoveKind.Relocate ? 1 : 0),
        };
    }

    /// <summary>Random legal moves, fewer if none is left or a window would run out. Each kind of move is as likely as another.</summary>
    public static List<Move> Walk(SearchRequest state, int length, Random random)
    {
        List<Move> walk = [];
        while (walk.Count < length && Legal(state).GroupBy(move => move.Kind).ToList() is { Count: > 0 } kinds)
        {
            var moves = kinds[random.Next(kinds.Count)].ToList();
            var move = moves[random.Next(moves.Count)];
            state = After(state, move);
            if (ClosedWindows.Warnings(state.Instance) is not [])
                break;
            walk.Add(move);
        }

        return walk;
    }

    private static IEnumerable<Container> Ahead(Instance bay, Container container)
    {
        long? rank = Rank(bay, container);
        return bay.Containers.Where(other => Rank(bay, other) < rank);
    }

    private static long? Rank(Instance bay, Container container)
    {
        int place = 0;
        while (bay.Ties == Ties.Listed && !ReferenceEquals(bay.Containers[place], container))
            place++;
        return container.Departure * 1000L + place;
    }
}
