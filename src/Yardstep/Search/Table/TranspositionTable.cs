using Yardstep.State;

namespace Yardstep.Search;

/// <summary>
/// Remembers a value for a state at a step, within a fixed amount of memory, for any number of threads.
/// </summary>
/// <remarks>
/// Dominance: a state can be worked from an earlier step, or with fewer relocations spent, at no greater cost than from a later
/// one. So a value holds for the same state at any later step and with any more relocations spent. Keys are compared whole.
/// A full table forgets what was cheapest to learn, which costs time and never changes a result.
/// </remarks>
internal sealed class TranspositionTable
{
    public const long Unknown = long.MinValue;

    private readonly TableShard[] shards;
    private int generation;

    public TranspositionTable(int keyBytes, long bytes)
    {
        // Shards this small grow in a few milliseconds, so that a stop is never held up for long.
        const long ShardBytes = 16 << 20;
        shards = new TableShard[Math.Clamp(bytes / ShardBytes, 1, 1024)];
        for (int shard = 0; shard < shards.Length; shard++)
            shards[shard] = new TableShard(keyBytes, bytes / shards.Length);
    }

    /// <summary>The highest value that holds for the state, or <see cref="Unknown"/>.</summary>
    public long Find(SearchKey key) => ShardOf(key).Find(key, new(0, key.Step, key.Relocations), generation);

    /// <summary>Stores a value unless one as high holds already. <paramref name="work"/> says how much it is worth keeping.</summary>
    public bool Improve(SearchKey key, long value, long work) =>
        ShardOf(key).Improve(key, new(value, key.Step, key.Relocations), work, generation);

    /// <summary>Forgets everything and keeps the memory. No other thread may be using the table.</summary>
    public void Clear() => generation++;

    private TableShard ShardOf(SearchKey key) => shards[(int)((ulong)(uint)key.Hash * (uint)shards.Length >> 32)];
}
