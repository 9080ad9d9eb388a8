using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Tries to make a sketched plan real in the same order, and finds the shortcuts that it cannot do without.</summary>
internal static class SketchRepair
{
    /// <summary>Each container that does not fit goes to the stack of its bay at which the plan costs least.</summary>
    /// <returns>The plan if that succeeds, and the moves that it failed at or that made the plan dearer.</returns>
    public static (BlockMove[]? Plan, List<BlockMove> Culprits) Of(BlockProblem problem, Sketch sketch, ReadOnlySpan<BlockMove> sketched)
    {
        var (plan, state) = (sketched.ToArray(), new BlockState(problem));
        List<BlockMove> culprits = [];
        for (int index = 0; index < plan.Length; index++)
        {
            var move = plan[index];
            var real = move with { Shortcut = Shortcut.None };
            if (sketch.Covers(problem.Map.BayOf(move.IsRetrieval ? move.From : move.To)) && (move.Shortcut > Shortcut.Vanish || !Fits(problem, state, real)))
            {
                long cost = CostFrom(problem, state, plan.AsSpan(index));
                long? mended = Mend(problem, state, plan.AsSpan(index));
                if (!(mended <= cost))
                    culprits.Add(move);
                if (!(mended < Problem.Infinite))
                    return (null, culprits);
                real = plan[index];
            }

            state.Apply(plan[index] = real);
        }

        return (plan, culprits);
    }

    /// <summary>A container that stays must not cover one that leaves, since the sketch has no further move for it.</summary>
    private static bool Fits(BlockProblem problem, BlockState state, BlockMove move) =>
        state.Allows(move) && (problem.Leaves(move.Container) || state.Stacks.EarliestIn(move.To) == BlockProblem.Stays);

    /// <summary>Replaces the first move by the best real one, and returns what the moves then cost, or null if there is none.</summary>
    private static long? Mend(BlockProblem problem, BlockState state, Span<BlockMove> rest)
    {
        var move = rest[0];
        if (problem.Leaves(move.Container))
            return null;
        int bay = problem.Map.BayOf(move.To);
        (BlockMove Move, long? Cost) best = (move, null);
        for (int to = problem.Map.FirstStack(bay); to < problem.Map.FirstStack(bay + 1); to++)
        {
            rest[0] = BlockMove.Put(move.Container, move.From, to);
            if (Fits(problem, state, rest[0]) && CostFrom(problem, state, rest) is var cost && !(cost >= best.Cost))
                best = (rest[0], cost);
        }

        rest[0] = best.Move;
        return best.Cost;
    }

    private static long CostFrom(BlockProblem problem, BlockState state, ReadOnlySpan<BlockMove> moves)
    {
        var work = new CraneWork(state.Step, state.At, 0);
        long cost = 0;
        for (int i = 0; i < moves.Length && cost < Problem.Infinite; i++)
            cost = Problem.Sum(cost, (work = CraneWork.Of(problem, moves[i], work.Drop, work.Step)).Cost);
        return cost;
    }
}
