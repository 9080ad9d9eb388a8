using Yardstep.State;

namespace Yardstep.Search;

/// <summary>What the threads of the depth-first search share: the threshold, the table, and who is in which state.</summary>
/// <remarks>
/// The table holds a bound on the cost still to come. <see cref="Dominance.MergedMoves"/> gives a plan that it prunes the bound
/// threshold + 1, which is true if the iteration goes on to fail. If the optimum is lower than that, every bound may be too high, by
/// at most the distance from the optimum to the threshold. So when the threshold falls, all stored bounds fall with it.
/// </remarks>
internal sealed class DeepeningIteration(TranspositionTable? table = null, bool shared = false)
{
    /// <summary>Stands for a bound when another thread is in the state.</summary>
    public const long Occupied = -2;

    // A lost or false mark only changes the order of the search, so hashes and unguarded writes will do.
    private readonly ulong[] occupants = shared ? new ulong[1 << 14] : [];
    private long fallen;
    private volatile bool over;

    /// <summary>The iteration looks for plans that cost no more than this.</summary>
    public long Threshold { get; private set; }

    public bool IsOver => over;

    public void Begin(long threshold)
    {
        long fall = Math.Max(0, Threshold - threshold);
        if (fall > Problem.Infinite / 2 - fallen)
        {
            table?.Clear();
            (fall, fallen) = (0, 0);
        }

        (Threshold, fallen, over) = (threshold, fallen + fall, false);
    }

    public void End() => over = true;

    public long Recall(SearchKey key)
    {
        long stored = table?.Find(key) ?? TranspositionTable.Unknown;
        return stored == TranspositionTable.Unknown ? 0 : Math.Min(stored - fallen + key.Cost, Problem.Infinite);
    }

    public void Remember(SearchKey key, long bound, long work) =>
        table?.Improve(key, bound == Problem.Infinite ? bound + fallen : bound - key.Cost + fallen, work);

    public bool TryEnter(ulong hash)
    {
        if (!shared)
            return true;
        ref ulong occupant = ref occupants[(int)hash & (occupants.Length - 1)];
        if (occupant == hash)
            return false;
        occupant = hash;
        return true;
    }

    public void Leave(ulong hash)
    {
        if (shared && occupants[(int)hash & (occupants.Length - 1)] == hash)
            occupants[(int)hash & (occupants.Length - 1)] = 0;
    }
}
