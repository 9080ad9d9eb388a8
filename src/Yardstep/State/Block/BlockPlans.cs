namespace Yardstep.State;

/// <summary>Prices a block's plans, and translates between them and moves with ids, slots and steps.</summary>
internal static class BlockPlans
{
    /// <summary>The cost of a plan, or <see cref="Problem.Infinite"/> if it is incomplete or breaks a rule.</summary>
    public static long CostOf(BlockProblem problem, ReadOnlySpan<BlockMove> plan)
    {
        var state = new BlockState(problem);
        foreach (var move in plan)
        {
            if (move.Shortcut != Shortcut.None || !state.Allows(move) || !state.WorkOf(move).IsInTime)
                return Problem.Infinite;
            state.Apply(move);
        }

        return state.IsComplete ? state.Cost : Problem.Infinite;
    }

    public static List<Move> Unpack(BlockProblem problem, ReadOnlySpan<BlockMove> plan)
    {
        int[] heights = [.. problem.Instance.Stacks.Select(stack => stack.Count)];
        List<Move> moves = new(plan.Length);
        foreach (var move in plan)
        {
            var kind = move.IsRetrieval ? MoveKind.Retrieve : move.IsStacking ? MoveKind.Stack : MoveKind.Relocate;
            Slot? from = move.IsStacking ? null : new Slot(move.From + 1, heights[move.From]--);
            Slot? to = move.IsRetrieval ? null : new Slot(move.To + 1, ++heights[move.To]);
            moves.Add(new(0, kind, problem.Containers[move.Container].Id, from, to));
        }

        // The instance has the true times, even where the search ignored them.
        return MoveTimes.Retime(problem.Instance, moves);
    }

    /// <summary>Null if a move names a stack or a container that is not there. Whether the moves are legal is left open.</summary>
    public static BlockMove[]? Pack(BlockProblem problem, IReadOnlyList<Move> moves)
    {
        var plan = new BlockMove[moves.Count];
        foreach (var (index, move) in moves.Index())
        {
            if (!problem.Instance.Layout.HasRoute(move) || !problem.Numbers.TryGetValue(move.Container, out int container))
                return null;
            plan[index] = BlockMove.Put(container, move.From?.Stack - 1 ?? -1, move.To?.Stack - 1 ?? -1);
        }

        return plan;
    }
}
