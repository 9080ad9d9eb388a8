using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Yardstep.State;

// The limits of the model are small, so the hot loops keep their data in arrays of fixed size that lie inside their owners.
// An index is masked to the array's size: that costs less than a range check, and can never reach other memory either.
// No index may rely on the mask.

/// <summary>One item for each stack.</summary>
internal struct PerStack<T>
    where T : struct
{
    private Items items;

    [UnscopedRef]
    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Invariant.Check(index is >= 0 and < Capacity.Stacks);
            return ref Unsafe.Add(ref items.First, (uint)index & (Capacity.Stacks - 1));
        }
    }

    [UnscopedRef]
    public Span<T> AsSpan(int length = Capacity.Stacks) => MemoryMarshal.CreateSpan(ref items.First, Capacity.Stacks)[..length];

    [InlineArray(Capacity.Stacks)]
    private struct Items
    {
        public T First;
    }
}

/// <summary>One item for each container, rank, position or place in the queue.</summary>
internal struct PerContainer<T>
    where T : struct
{
    private Items items;

    [UnscopedRef]
    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Invariant.Check(index is >= 0 and < Capacity.Containers);
            return ref Unsafe.Add(ref items.First, (uint)index & (Capacity.Containers - 1));
        }
    }

    [UnscopedRef]
    public Span<T> AsSpan(int length = Capacity.Containers) => MemoryMarshal.CreateSpan(ref items.First, Capacity.Containers)[..length];

    [InlineArray(Capacity.Containers)]
    private struct Items
    {
        public T First;
    }
}

/// <summary>One item for each slot of the bay, or for each service.</summary>
internal struct PerSlot<T>
    where T : struct
{
    private Items items;

    [UnscopedRef]
    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Invariant.Check(index is >= 0 and < Capacity.Slots);
            return ref Unsafe.Add(ref items.First, (uint)index & (Capacity.Slots - 1));
        }
    }

    [UnscopedRef]
    public Span<T> AsSpan(int length = Capacity.Slots) => MemoryMarshal.CreateSpan(ref items.First, Capacity.Slots)[..length];

    [InlineArray(Capacity.Slots)]
    private struct Items
    {
        public T First;
    }
}
