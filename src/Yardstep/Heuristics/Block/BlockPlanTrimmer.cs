using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Takes the pointless relocations out of a block's plan. They may cost nothing when a relocation has no price.</summary>
internal static class BlockPlanTrimmer
{
    // A large block must not hold up a stop, so the containers looked at are capped.
    private const int MostEffort = 400_000;

    public static ReadOnlySpan<BlockMove> Trim(BlockProblem problem, ReadOnlySpan<BlockMove> plan, out long cost)
    {
        cost = BlockPlans.CostOf(problem, plan);
        if (cost == Problem.Infinite || problem.RelocationPrice > 0)
            return plan;

        int triesLeft = MostEffort / (plan.Length + problem.Containers.Length + 1);
        var moves = plan.ToArray();
        for (int index = moves.Length - 1; index >= 0 && triesLeft > 0; index--)
        {
            if (!moves[index].IsRelocation)
                continue;
            foreach (var shorter in (BlockMove[]?[])[Merged(moves, index, later: true), Merged(moves, index, later: false)])
            {
                triesLeft--;
                if (shorter is null || BlockPlans.CostOf(problem, shorter) is var shorterCost && shorterCost > cost)
                    continue;
                (moves, cost, index) = (shorter, shorterCost, shorter.Length);
                break;
            }
        }

        return moves;
    }

    /// <summary>The plan in which a relocation merges with its container's next move, or with the one before.</summary>
    private static BlockMove[]? Merged(BlockMove[] moves, int index, bool later)
    {
        var relocation = moves[index];
        List<BlockMove> shorter = [.. moves[..index], .. moves[(index + 1)..]];
        int other = later ? shorter.FindIndex(index, IsOwn) : index == 0 ? -1 : shorter.FindLastIndex(index - 1, IsOwn);
        if (other < 0)
            return later ? [.. shorter] : null;
        shorter[other] = later ? shorter[other] with { From = relocation.From } : shorter[other] with { To = relocation.To };
        shorter.RemoveAll(move => move.From == move.To);
        return [.. shorter];

        bool IsOwn(BlockMove move) => move.Container == relocation.Container;
    }
}
