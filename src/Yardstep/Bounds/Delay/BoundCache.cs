using System.Numerics;
using System.Runtime.InteropServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>
/// Remembers what <see cref="DelayBound"/> worked out for recent profiles, since most states differ only in what it ignores.
/// The key is the step and the profile, compared whole. The cache starts small, and grows while it keeps missing.
/// </summary>
/// <remarks>
/// <code>row | profile: relocations due by each rank, each container's status, the places stacked | notes |</code>
/// The bound also reads the number of free slots, which is not in the key. It need not be: the profile says which containers
/// have left and which are stacked, and so how many are in the bay. The one exception is a bay with a container
/// <see cref="PackedBay.Lift">lifted</see>, which has a slot more, and may share its entry with a whole bay. Both ways are sound:
/// <list type="bullet">
/// <item>An entry made for the lifted bay allows more room than a whole one has, and more room only adds plans.</item>
/// <item>An entry made for a whole bay is used for a lifted one, which stands for the whole bays in which it has landed. Those have
/// the entry's room, and at least these relocations due.</item>
/// </list>
/// The precedence is worked out later from the same timetable as the entry's cost, so the entry notes the room that it assumed.
/// Windows narrow during a solve. An entry made under wider ones allows more plans, and is still a bound.
/// </remarks>
internal sealed class BoundCache
{
    private const int EntryBytes = 48;

    private readonly Problem problem;
    private readonly byte[] profile;
    private readonly int rowBytes;
    private readonly long mostEntries;
    private byte[] rows = [];
    private Entry[] entries = [];
    private int misses;
    private int current;

    public BoundCache(Problem problem, int noteBytes, long mostBytes)
    {
        this.problem = problem;
        profile = new byte[(2 * (problem.Leaving + 1) + problem.Incoming + 7) & ~7];
        rowBytes = profile.Length + noteBytes;
        mostEntries = problem.Uses(Rules.BoundCache) ? Math.Min(1 << 14, mostBytes / 2 / (rowBytes + EntryBytes)) : 0;
    }

    /// <summary>The entry of the profile last found, and the bytes kept with it.</summary>
    public ref Entry Current => ref entries[current];
    public Span<byte> Notes => rows.AsSpan(current * rowBytes + profile.Length, rowBytes - profile.Length);

    /// <summary>Makes the bay's entry the current one. Returns false if it is new.</summary>
    public bool Find(PackedBay bay, ReadOnlySpan<byte> due)
    {
        if (misses >= entries.Length)
            Grow();
        int ranks = problem.Leaving + 1;
        due[..ranks].CopyTo(profile);
        bay.Status.AsSpan(ranks).CopyTo(profile.AsSpan(ranks));
        bay.Stacked.AsSpan(problem.Incoming).CopyTo(profile.AsSpan(2 * ranks));
        ulong hash = (ulong)bay.Step;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(profile))
            hash = BitOperations.RotateLeft(hash, 29) + word * 0x9e3779b97f4a7c15;
        current = (int)SearchKey.Mix(hash) & (entries.Length - 1);
        var stored = rows.AsSpan(current * rowBytes, profile.Length);
        if (Current.Step == bay.Step && stored.SequenceEqual(profile) && mostEntries > 0)
            return true;
        misses++;
        profile.CopyTo(stored);
        Current = new Entry
        {
            Step = bay.Step,
            FreeSlots = (short)bay.FreeSlots,
            FewestRelocations = -1,
            SequencedLimit = -1,
            OrderSlack = -1,
        };
        return false;
    }

    private void Grow()
    {
        misses = 0;
        int size = Math.Max(16, 4 * entries.Length);
        if (entries.Length > 0 && size > mostEntries)
            return;
        rows = new byte[size * rowBytes];
        entries = new Entry[size];
    }

    /// <summary>−1 marks what has not been worked out.</summary>
    public struct Entry
    {
        public int Step;
        public int FewestRelocations;
        public long Cost;

        /// <summary>A bound that is as high as it gets if it is no more than its limit.</summary>
        public long Sequenced;
        public long SequencedLimit;

        /// <summary>The slack for which the notes hold the precedence.</summary>
        public long OrderSlack;
        public short FreeSlots;
        public bool IsOrderKnown;
        public bool IsBacklogged;
    }
}
