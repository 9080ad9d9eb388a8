namespace Yardstep.State;

/// <summary>Translates between packed moves and moves with ids, slots and steps.</summary>
internal static class PlanTranslator
{
    public static Move[] Unpack(Problem problem, ReadOnlySpan<PackedMove> plan)
    {
        var numbering = problem.Numbering;
        var stacks = StacksOf(numbering.Instance);
        var moves = new Move[plan.Length];
        int step = problem.FirstStep;
        for (int i = 0; i < plan.Length; i++, step++)
        {
            var move = plan[i];
            Slot? from = null, to = null;
            string id;
            if (move.IsStacking)
            {
                id = numbering.Incoming[move.Place].Id;
                step = Math.Max(step, numbering.Incoming[move.Place].Arrival.GetValueOrDefault());
            }
            else
            {
                var source = stacks[move.From];
                (id, from) = (source[^1], new Slot(move.From + 1, source.Count));
                source.RemoveAt(source.Count - 1);
            }

            if (move.IsRetrieval)
            {
                step = Math.Max(step, numbering.Leaving[numbering.NumberOf(id) - 1].Departure.GetValueOrDefault());
            }
            else
            {
                stacks[move.To].Add(id);
                to = new Slot(move.To + 1, stacks[move.To].Count);
            }

            var kind = move.IsRetrieval ? MoveKind.Retrieve : move.IsStacking ? MoveKind.Stack : MoveKind.Relocate;
            moves[i] = new Move(step, kind, id, from, to);
        }

        return moves;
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
