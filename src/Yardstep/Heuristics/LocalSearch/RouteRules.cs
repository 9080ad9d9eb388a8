using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Follows which container lies in each slot along a draft, to say what the stacking rules allow there.</summary>
internal sealed class RouteRules(RoutingProblem routing, StackingRules rules)
{
    // By their numbers in the problem.
    private PerSlot<byte> slots;
    private PerStack<int> heights;
    private int routed;

    /// <summary>Sets the bay as it is after the draft's first moves, for a container that is out.</summary>
    public void Begin(Draft draft, byte container, int moves)
    {
        routed = routing.Original[container];
        for (int stack = 0; stack < routing.Problem.Stacks; stack++)
        {
            heights[stack] = 0;
            foreach (byte lying in routing.Slots.AsSpan().Slice(stack * PackedBay.Stride, routing.Heights[stack]))
            {
                if (!draft.IsOut(lying))
                    slots[stack * PackedBay.Stride + heights[stack]++] = routing.Original[lying];
            }
        }

        foreach (var move in draft.Moves[..moves])
            Pass(move);
    }

    public void Pass(Draft.Entry move)
    {
        if (move.From < Draft.Nowhere)
            heights[move.From]--;
        if (move.To < Draft.Nowhere)
            slots[move.To * PackedBay.Stride + heights[move.To]++] = routing.Original[move.Container];
    }

    public bool MayLandOn(int stack) => Allow(routed, stack);

    /// <summary>Whether the move just passed may put its container right on the routed one.</summary>
    public bool Carries(Draft.Entry move) => rules[routed].Carries(rules[routing.Original[move.Container]]);

    /// <summary>Whether the move just passed may end a tier higher, as it does with the routed container anywhere under it.</summary>
    public bool MayRaise(Draft.Entry move) =>
        heights[move.To] < Math.Min(rules.HeightOf(move.To), rules[routing.Original[move.Container]].MaxTier);

    /// <summary>Whether a draft keeps the rules. Where the starting bay breaks them, taking a container out can spoil a move.</summary>
    public bool AreKeptBy(Draft draft)
    {
        Begin(draft, 0, 0);
        foreach (var move in draft.Moves)
        {
            if (!move.IsRetrieval && !Allow(routing.Original[move.Container], move.To))
                return false;
            Pass(move);
        }

        return true;
    }

    private bool Allow(int container, int stack) =>
        rules.Allow(container, stack, heights[stack], slots[stack * PackedBay.Stride + Math.Max(0, heights[stack] - 1)]);
}
