using System.Numerics;
using System.Runtime.InteropServices;

namespace Yardstep.Bounds;

/// <summary>
/// Remembers the timing bound of recent profiles, since most states differ only in what that bound ignores. Profiles are compared
/// whole. It starts small, and grows while it keeps missing.
/// </summary>
internal sealed class BoundCache(int profileBytes, long mostBytes)
{
    private const int MostEntries = 1 << 16;

    private byte[] profiles = [];
    private Entry[] entries = [];
    private int misses;

    /// <summary>The entry for a profile at a step. One that is new has <see cref="Entry.Limit"/> −1.</summary>
    public ref Entry Find(ReadOnlySpan<byte> profile, int step)
    {
        if (misses >= entries.Length)
            Grow();
        uint hash = (uint)step;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(profile))
            hash = BitOperations.Crc32C(hash, word);
        int at = (int)(hash * 0x9e3779b1 >> 12) & (entries.Length - 1);
        var stored = profiles.AsSpan(at * profileBytes, profileBytes);
        if (entries[at].Step != step || !profile.SequenceEqual(stored))
        {
            misses++;
            profile.CopyTo(stored);
            entries[at] = new Entry { Step = step, Limit = -1 };
        }

        return ref entries[at];
    }

    private void Grow()
    {
        misses = 0;
        int size = Math.Max(16, 4 * entries.Length);
        if (entries.Length > 0 && (size > MostEntries || 2L * size * (profileBytes + 24) > mostBytes))
            return;
        profiles = new byte[size * profileBytes];
        entries = new Entry[size];
    }

    public struct Entry
    {
        public int Step;

        /// <summary>A bound on the cost to come. It is as high as it gets if it is no more than <see cref="Limit"/>.</summary>
        public long Bound;
        public long Limit;
    }
}
