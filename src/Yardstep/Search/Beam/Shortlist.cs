using System.Numerics;
using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Keeps the children with the lowest bounds, up to a given number.</summary>
/// <remarks>
/// While they all fit, all are kept. Once they do not, the pass can be no proof, so children with equal hashes count as one.
/// </remarks>
internal sealed class Shortlist<TMove> where TMove : unmanaged
{
    private Child[] children = [];
    private long[] keys = [];
    private int[] index = [];
    private int capacity;

    public Shortlist(int capacity = 0) => Reset(capacity);

    /// <summary>Room for twice the number kept, with their sort keys and up to eight slots of the index.</summary>
    public static int BytesPerChild => 2 * (Unsafe.SizeOf<Child>() + 8) + 8 * 4;

    public int Count { get; private set; }
    public bool HasDropped { get; private set; }

    /// <summary>A child with a higher bound would not be kept.</summary>
    public long Cutoff { get; private set; }

    public Child this[int at] => children[at];

    public void Reset(int mostChildren)
    {
        (capacity, Count, HasDropped, Cutoff) = (mostChildren, 0, false, Problem.Infinite);
        if (children.Length >= 2 * capacity)
            return;
        children = GC.AllocateUninitializedArray<Child>(2 * capacity);
        keys = GC.AllocateUninitializedArray<long>(2 * capacity);
        index = GC.AllocateUninitializedArray<int>((int)BitOperations.RoundUpToPowerOf2((uint)(4 * capacity)));
    }

    public void Add(Child child)
    {
        if (Count == 2 * capacity)
            Cut();
        children[Count++] = child;
    }

    /// <summary>Some children were not even listed.</summary>
    public void NoteDropped() => HasDropped = true;

    public void AddAll(Shortlist<TMove> other)
    {
        HasDropped |= other.HasDropped;
        foreach (var child in other.children.AsSpan(0, other.Count))
        {
            if (child.Bound <= Cutoff)
                Add(child);
        }
    }

    public void Cut()
    {
        if (Count <= capacity)
            return;
        HasDropped = true;
        MergeEqualHashes();
        long least = long.MaxValue;
        foreach (var child in children.AsSpan(0, Count))
            least = Math.Min(least, child.Bound);

        // | bound above the least: 38 bits | doubt: 15 bits | bits of the hash, to break ties at random: 9 |
        for (int i = 0; i < Count; i++)
            keys[i] = Math.Min(children[i].Bound - least, 1L << 37) << 24 | (long)children[i].Doubt << 9 | (long)(children[i].Hash >> 55);

        long cutoff = Selection.Cutoff(keys.AsSpan(0, Count), capacity, out int atCutoff);
        int kept = 0;
        for (int i = 0; i < Count; i++)
        {
            if (keys[i] < cutoff || (keys[i] == cutoff && atCutoff-- > 0))
                children[kept++] = children[i];
        }

        Count = kept;
        if (cutoff >> 24 < 1L << 37)
            Cutoff = least + (cutoff >> 24);
    }

    private void MergeEqualHashes()
    {
        var slots = index.AsSpan(0, (int)BitOperations.RoundUpToPowerOf2((uint)(2 * Count)));
        slots.Fill(-1);
        int kept = 0;
        foreach (var child in children.AsSpan(0, Count))
        {
            int at = (int)child.Hash & (slots.Length - 1);
            while (slots[at] >= 0 && children[slots[at]].Hash != child.Hash)
                at = (at + 1) & (slots.Length - 1);
            if (slots[at] < 0)
                children[slots[at] = kept++] = child;
            else if (child.Bound < children[slots[at]].Bound)
                children[slots[at]] = child;
        }

        Count = kept;
    }

    public readonly record struct Child(long Bound, int Doubt, ulong Hash, int Parent, TMove Move, bool IsSorting = false);
}
