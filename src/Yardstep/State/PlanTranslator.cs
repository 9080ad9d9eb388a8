namespace Yardstep.State;

/// <summary>Translates between packed moves and moves with ids, slots and steps.</summary>
internal static class PlanTranslator
{
    public static List<Move> Unpack(Problem problem, ReadOnlySpan<PackedMove> plan)
    {
        var numbering = problem.Numbering;
        var stacks = StacksOf(numbering.Instance);
        List<Move> moves = new(plan.Length);
        foreach (var move in plan)
        {
            Slot? from = null, to = null;
            string id = move.IsStacking ? numbering.Incoming[move.Place].Id : stacks[move.From][^1];
            if (!move.IsStacking)
            {
                from = new Slot(move.From + 1, stacks[move.From].Count);
                stacks[move.From].RemoveAt(stacks[move.From].Count - 1);
            }

            if (!move.IsRetrieval)
            {
                stacks[move.To].Add(id);
                to = new Slot(move.To + 1, stacks[move.To].Count);
            }

            moves.Add(new(0, move.IsRetrieval ? MoveKind.Retrieve : move.IsStacking ? MoveKind.Stack : MoveKind.Relocate, id, from, to));
        }

        // The instance has the true times, even where the search ignored them.
        return MoveTimes.Retime(numbering.Instance, moves);
    }

    /// <summary>Null if a move names a stack or a container that is not there. Whether the moves are legal is left open.</summary>
    public static PackedMove[]? Pack(Problem problem, IReadOnlyList<Move> moves)
    {
        var plan = new PackedMove[moves.Count];
        for (int i = 0; i < plan.Length; i++)
        {
            var move = moves[i];
            int from = move.From?.Stack - 1 ?? -1, to = move.To?.Stack - 1 ?? -1;
            int place = Array.FindIndex(problem.Numbering.Incoming, container => container.Id == move.Container);
            bool hasFrom = (uint)from < problem.Stacks, hasTo = (uint)to < problem.Stacks;
            PackedMove? packed = move.Kind switch
            {
                MoveKind.Retrieve when hasFrom => PackedMove.Retrieve(from),
                MoveKind.Relocate when hasFrom && hasTo => PackedMove.Relocate(from, to),
                MoveKind.Stack when hasTo && place >= 0 => PackedMove.Stack(place, to),
                _ => null,
            };
            if (packed is null)
                return null;
            plan[i] = packed.Value;
        }

        return plan;
    }

    private static List<string>[] StacksOf(Instance instance)
    {
        var stacks = new List<string>[instance.Stacks.Count];
        for (int stack = 0; stack < stacks.Length; stack++)
            stacks[stack] = [.. instance.Stacks[stack]];
        return stacks;
    }
}
