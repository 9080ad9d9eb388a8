using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Lists what the crane may do in a state, whatever the unannounced trucks do. Null stands for waiting.</summary>
internal static class Candidates
{
    /// <summary>The rule's own choice comes first, and the rest by how good they look.</summary>
    /// <param name="outlook">The snapshot.</param>
    /// <param name="playout">Has the state.</param>
    /// <param name="most">How many relocations and stackings are wanted.</param>
    public static List<BlockMove?> Of(Outlook outlook, Playout playout, int most)
    {
        var (state, rule) = (playout.State, playout.Rule);
        List<BlockMove?> moves = [rule.Next()];

        // While anyone waits, the crane may wait for one that is announced, or if it can serve nobody, but not to learn more.
        if (!state.IsAnyWaiting || state.IsAnyOnItsWay || rule.Due() is null)
            moves.Add(null);
        for (int place = 0, inTurn = state.InTurn(state.Trucks); place < inTurn; place++)
        {
            var (truck, time, _, _) = state.Trucks[place];
            var retrieval = BlockMove.Retrieve(truck, state.Stacks.StackOf(truck));
            if (retrieval.From != RankedStacks.Nowhere && state.Stacks.Above(truck) == 0 && IsRipe(state, retrieval, time))
                moves.Add(retrieval);
        }

        var stackings = PricedStackings(outlook, state, playout.Landings).OrderBy(put => put.Cost).Select(put => put.Move);
        moves.AddRange(stackings.Take(most).Cast<BlockMove?>());
        moves.AddRange(Relocations(outlook, state, playout.Landings).Take(most).Cast<BlockMove?>());
        return [.. moves.Distinct()];
    }

    /// <summary>By how good they look.</summary>
    public static IEnumerable<BlockMove> Relocations(Outlook outlook, ShiftState state, Landings landings) =>
        PricedRelocations(outlook, state, landings).OrderBy(put => put.Cost).Select(put => put.Move);

    private static IEnumerable<(BlockMove Move, float Cost)> PricedRelocations(Outlook outlook, ShiftState state, Landings landings)
    {
        var stacks = state.Stacks;
        for (int from = 0; from < outlook.Map.Stacks; from++)
        {
            if (!state.MayLift(from))
                continue;
            int container = stacks.Top(from), height = stacks.Height(from);
            float here = landings.Places.Of(container, from, height - 1) - landings.PerStep * state.Travel(state.At, from);
            foreach (int to in Homes(outlook, state, landings, container, from))
                yield return (BlockMove.Put(container, from, to), landings.CostOf(container, from, to) - here);
        }
    }

    private static IEnumerable<(BlockMove Move, float Cost)> PricedStackings(Outlook outlook, ShiftState state, Landings landings)
    {
        for (int place = 0, inTurn = state.InTurn(state.Incoming); place < inTurn; place++)
        {
            int container = outlook.Problem.Services[state.Incoming[place].Service].Container;
            foreach (int to in Homes(outlook, state, landings, container, Landings.None))
            {
                if (BlockMove.Put(container, Landings.None, to) is var move && IsRipe(state, move, state.Incoming[place].Time))
                    yield return (move, landings.CostOf(container, Landings.None, to));
            }
        }
    }

    /// <summary>While there is more to learn, a service is not begun before it has to be: that would only tie the crane down.</summary>
    private static bool IsRipe(ShiftState state, BlockMove service, int time) => state.IsAllKnown || state.ServedAt(service) >= time;

    private static IEnumerable<int> Homes(Outlook outlook, ShiftState state, Landings landings, int container, int from)
    {
        var (first, end) = landings.Near(container, from);

        // Of empty stacks that are alike one will do, and none if the container stands alone already.
        bool hasEmpty = outlook.HasAlikeStacks && from != Landings.None && state.Stacks.Height(from) == 1;
        for (int to = first; to < end; to++)
        {
            bool isEmpty = outlook.HasAlikeStacks && state.Stacks.Height(to) == 0;
            if (to != from && !(isEmpty && hasEmpty) && state.Stacks.Takes(to, container))
                yield return to;
            hasEmpty |= isEmpty;
        }
    }
}
