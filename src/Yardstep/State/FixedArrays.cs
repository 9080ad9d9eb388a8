using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Yardstep.State;

// The limits of the model are small, so the hot loops keep their data in arrays of fixed size that lie inside their owners.
// An index is masked to the array's size: that costs less than a range check, and can never reach other memory either.

/// <summary>One item for each stack.</summary>
internal struct PerStack<T>
    where T : struct
{
    private Items items;

    [UnscopedRef]
    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref items.First, (uint)index & 31);
    }

    [UnscopedRef]
    public Span<T> AsSpan(int length = 32) => MemoryMarshal.CreateSpan(ref items.First, 32)[..length];

    [InlineArray(32)]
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
        get => ref Unsafe.Add(ref items.First, (byte)index);
    }

    [UnscopedRef]
    public Span<T> AsSpan(int length = 256) => MemoryMarshal.CreateSpan(ref items.First, 256)[..length];

    [InlineArray(256)]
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
        get => ref Unsafe.Add(ref items.First, (uint)index & 511);
    }

    [UnscopedRef]
    public Span<T> AsSpan(int length = 512) => MemoryMarshal.CreateSpan(ref items.First, 512)[..length];

    [InlineArray(512)]
    private struct Items
    {
        public T First;
    }
}
