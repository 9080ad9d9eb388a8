using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Takes the pointless relocations out of a plan. They cost nothing when the relocation weight is 0.</summary>
internal static class PlanTrimmer
{
    // A bay at the limits must not hold up a stop, so the moves replayed are capped.
    private const int MostEffort = 400_000;

    /// <summary>The cost of a plan, or <see cref="Problem.Infinite"/> if it is incomplete or breaks a rule.</summary>
    public static long CostOf(Problem problem, ReadOnlySpan<PackedMove> plan)
    {
        var bay = new PackedBay(problem);
        foreach (var move in plan)
        {
            if (!MoveRules.IsLegal(problem, bay, move))
                return Problem.Infinite;
            bay.Apply(move);
        }

        return bay.IsComplete ? bay.Cost : Problem.Infinite;
    }

    public static ReadOnlySpan<PackedMove> Trim(Problem problem, ReadOnlySpan<PackedMove> plan, out long cost)
    {
        cost = CostOf(problem, plan);
        if (cost == Problem.Infinite || problem.Weights.Relocation > 0)
            return plan;

        int triesLeft = MostEffort / (plan.Length + 1);
        var moves = plan.ToArray();
        for (int index = moves.Length - 1; index >= 0 && triesLeft > 0; index--)
        {
            if (!moves[index].IsRelocation)
                continue;
            foreach (var shorter in Shortcuts(moves, index))
            {
                triesLeft--;
                long shorterCost = CostOf(problem, shorter);
                if (shorterCost > cost)
                    continue;
                (moves, cost, index) = (shorter, shorterCost, shorter.Length);
                break;
            }
        }

        return moves;
    }

    /// <summary>Plans in which the relocation at <paramref name="index"/> merges with the container's move before or after it.</summary>
    private static List<PackedMove[]> Shortcuts(PackedMove[] moves, int index)
    {
        var relocation = moves[index];
        var shortcuts = new List<PackedMove[]>();
        int next = NextLift(moves, index), previous = PreviousPlacing(moves, index);
        if (next < 0)
            shortcuts.Add(Without(moves, index));
        else
            shortcuts.Add(Merged(moves, index, next, new PackedMove(relocation.From, moves[next].To, 0)));
        if (previous >= 0)
            shortcuts.Add(Merged(moves, index, previous, new PackedMove(moves[previous].From, relocation.To, moves[previous].Place)));
        return shortcuts;
    }

    private static PackedMove[] Merged(PackedMove[] moves, int dropped, int kept, PackedMove merged)
    {
        var shorter = Without(moves, dropped);
        int at = kept > dropped ? kept - 1 : kept;
        shorter[at] = merged;
        return merged.From == merged.To ? Without(shorter, at) : shorter;
    }

    private static PackedMove[] Without(PackedMove[] moves, int index) => [.. moves.AsSpan(0, index), .. moves.AsSpan(index + 1)];

    private static int NextLift(PackedMove[] moves, int index)
    {
        for (int i = index + 1, above = 0; i < moves.Length; i++)
        {
            above += moves[i].To == moves[index].To ? 1 : 0;
            if (moves[i].From == moves[index].To && above-- == 0)
                return i;
        }

        return -1;
    }

    private static int PreviousPlacing(PackedMove[] moves, int index)
    {
        for (int i = index - 1, above = 0; i >= 0; i--)
        {
            above += moves[i].From == moves[index].From ? 1 : 0;
            if (moves[i].To == moves[index].From && above-- == 0)
                return i;
        }

        return -1;
    }
}
