using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>In a sketch, no service comes next if a dig whose container vanishes would fit before it without making it later.</summary>
/// <remarks>
/// That container stays and lies above one that leaves, so every plan relocates it. Make that move first instead. The service then ends
/// at the same step and place, every later move finds one container fewer and the crane no later, and the relocations are as many. The
/// crane may travel further, so its time must be free.
/// </remarks>
internal static class IdleDigs
{
    /// <summary>Removes such services from a list that starts with so many relocations.</summary>
    public static void Prune(BlockProblem problem, List<(BlockMove Move, CraneWork Work)> moves, int relocations, RuleCounts counts)
    {
        int kept = relocations;
        for (int i = relocations; i < moves.Count; i++)
        {
            if (FitsBefore(moves[i].Move, moves[i].Work))
                counts.Count(Rules.IdleDigs);
            else
                moves[kept++] = moves[i];
        }

        moves.RemoveRange(kept, moves.Count - kept);

        bool FitsBefore(BlockMove service, CraneWork work)
        {
            for (int i = 0; i < relocations; i++)
            {
                var (dig, (step, drop, _)) = moves[i];
                if (dig.Shortcut == Shortcut.Vanish && step <= work.Step && CraneWork.Of(problem, service, drop, step) == work)
                    return true;
            }

            return false;
        }
    }
}
