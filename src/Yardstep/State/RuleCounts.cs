using System.Numerics;

namespace Yardstep.State;

/// <summary>How often each rule has pruned. Each thread keeps its own.</summary>
internal sealed class RuleCounts
{
    private readonly long[] counts = new long[64];

    public long this[Rules rule] => counts[BitOperations.TrailingZeroCount((long)rule)];

    public void Count(Rules rule) => counts[BitOperations.TrailingZeroCount((long)rule)]++;

    public void Add(RuleCounts other)
    {
        for (int rule = 0; rule < counts.Length; rule++)
            counts[rule] += other.counts[rule];
    }
}
