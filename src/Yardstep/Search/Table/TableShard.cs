using System.Numerics;
using System.Runtime.InteropServices;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>One lock's worth of a <see cref="TranspositionTable"/>: an open-addressed index over entries that never move.</summary>
/// <remarks>
/// <code>
/// slot   | hash: 32 bits | log of the work: 6 bits | entry number + 1: 26 bits |
/// entry  | label: 16 bytes | key |
/// </code>
/// Page p holds 8 × 2^p entries, so a small search pays for a small table.
/// </remarks>
internal sealed class TableShard
{
    private const int LabelBytes = 16;
    private const int EntryBits = 26;
    private const ulong EntryMask = (1 << EntryBits) - 1;
    private const int FirstPageBits = 3;
    private const int ProbeLength = 24;

    private readonly int entryBytes;
    private readonly int capacity;
    private readonly int mostSlots;
    private byte[]?[] pages = [];
    private ulong[] slots = [];
    private int count;
    private int generation;
    private int locked;

    public TableShard(int keyBytes, long bytes)
    {
        entryBytes = LabelBytes + keyBytes;

        // The indexes that were outgrown may not be collected for a while, so a slot is charged twice.
        const int SlotBytes = 2 * sizeof(ulong);
        long fit = Math.Min(bytes / (entryBytes + SlotBytes), 1 << EntryBits);
        mostSlots = 1 << BitOperations.Log2((ulong)Math.Max(4, fit * 3 / 2));
        capacity = (int)Math.Clamp((bytes - (long)mostSlots * SlotBytes) / entryBytes, 1, mostSlots / 4 * 3);
    }

    public long Find(SearchKey key, Label label, int currentGeneration)
    {
        Enter(currentGeneration);
        long best = TranspositionTable.Unknown;
        uint hash = (uint)(key.Hash >> 32);
        for (int probe = 0; probe < ProbeLength && count > 0; probe++)
        {
            ulong slot = slots[(hash + probe) & (slots.Length - 1)];
            if (slot == 0)
                break;
            if (slot >> 32 == hash && Holds(slot, key, out var known) && known.AppliesTo(label))
                best = Math.Max(best, known.Value);
        }

        Volatile.Write(ref locked, 0);
        return best;
    }

    public bool Improve(SearchKey key, Label label, long work, int currentGeneration)
    {
        Enter(currentGeneration);
        try
        {
            if (count >= slots.Length / 2 && slots.Length < mostSlots)
                Grow();
            return Store(key, label, (ulong)BitOperations.Log2((ulong)work));
        }
        finally
        {
            Volatile.Write(ref locked, 0);
        }
    }

    private static ulong WorkOf(ulong slot) => slot >> EntryBits & 63;

    private bool Store(SearchKey key, Label label, ulong work)
    {
        uint hash = (uint)(key.Hash >> 32);
        int outdated = -1, empty = -1, cheapest = -1;
        for (int probe = 0; probe < ProbeLength && empty < 0; probe++)
        {
            int at = (int)((hash + probe) & (slots.Length - 1));
            ulong slot = slots[at];
            if (slot == 0)
            {
                empty = at;
            }
            else if (slot >> 32 == hash && Holds(slot, key, out var known) && (known.Covers(label) || label.Covers(known)))
            {
                if (known.Covers(label))
                    return false;
                outdated = at;
                work = Math.Max(work, WorkOf(slot));
            }
            else if (cheapest < 0 || WorkOf(slot) < WorkOf(slots[cheapest]))
            {
                cheapest = at;
            }
        }

        int chosen = outdated >= 0 ? outdated : empty >= 0 && count < capacity ? empty : cheapest;
        if (chosen < 0)
            return true;
        ulong number = chosen == empty ? NewEntry() : slots[chosen] & EntryMask;
        slots[chosen] = (ulong)hash << 32 | work << EntryBits | number;
        var entry = Entry(number);
        MemoryMarshal.Write(entry, label);
        key.Bytes.CopyTo(entry[LabelBytes..]);
        return true;
    }

    private bool Holds(ulong slot, SearchKey key, out Label label)
    {
        var entry = Entry(slot & EntryMask);
        label = MemoryMarshal.Read<Label>(entry);
        return entry[LabelBytes..].SequenceEqual(key.Bytes);
    }

    private Span<byte> Entry(ulong number)
    {
        int position = (int)number - 1 + (1 << FirstPageBits);
        int bits = BitOperations.Log2((uint)position);
        return pages[bits - FirstPageBits].AsSpan((position - (1 << bits)) * entryBytes, entryBytes);
    }

    private ulong NewEntry()
    {
        int bits = BitOperations.Log2((uint)(count + (1 << FirstPageBits)));
        if (pages.Length == 0)
            pages = new byte[EntryBits][];
        pages[bits - FirstPageBits] ??= GC.AllocateUninitializedArray<byte>(Math.Min(1 << bits, capacity - count) * entryBytes);
        return (ulong)++count;
    }

    private void Grow()
    {
        var grown = new ulong[Math.Min(mostSlots, Math.Max(16, 2 * slots.Length))];
        foreach (ulong slot in slots)
        {
            if (slot == 0)
                continue;
            int at = (int)(slot >> 32) & (grown.Length - 1);
            while (grown[at] != 0)
                at = (at + 1) & (grown.Length - 1);
            grown[at] = slot;
        }

        slots = grown;
    }

    private void Enter(int currentGeneration)
    {
        var wait = default(SpinWait);
        while (Interlocked.Exchange(ref locked, 1) != 0)
            wait.SpinOnce(sleep1Threshold: -1);
        if (generation == currentGeneration)
            return;
        generation = currentGeneration;
        count = 0;
        Array.Clear(slots);
    }

    public readonly record struct Label(long Value, int Step, int Relocations)
    {
        public bool AppliesTo(Label other) => Step <= other.Step && Relocations <= other.Relocations;

        public bool Covers(Label other) => AppliesTo(other) && Value >= other.Value;
    }
}
