using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Tells apart moves whose bounds are equal. It steers the search and proves nothing.</summary>
internal static class MoveOrder
{
    /// <summary>Lower is likelier to be best: a service or a dig before any other move, and a tight fit before a loose one.</summary>
    public static int Doubt(Problem problem, PackedBay bay, PackedMove move)
    {
        if (move.IsRetrieval)
            return 0;
        int rank = problem.Rank[bay.ContainerOf(move)];
        int quality = bay.Qualities[move.To];
        int misfit = rank <= quality ? quality - rank : 512 - quality;
        int earliness = move.IsStacking ? 0 : bay.Qualities[move.From] - bay.First;
        return 1 + misfit + 4 * earliness;
    }
}
