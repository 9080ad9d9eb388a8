using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Yardstep.State;

/// <summary>Questions about a byte for each stack, all stacks at once. Sets of stacks come back as bits.</summary>
internal readonly struct StackBytes(Problem problem)
{
    private readonly bool vectors = Vector128.IsHardwareAccelerated && problem.Uses(Rules.Vectors);
    private readonly int stacks = problem.Stacks;

    /// <summary>The bytes past the last stack must be above the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint AtMost(ref PerStack<byte> values, int limit) => vectors
        ? Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref values[0]), Vector256.Create((byte)limit)).ExtractMostSignificantBits()
        : Within(ref values, 0, limit);

    /// <summary>The bytes past the last stack must be below the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint AtLeast(ref PerStack<byte> values, int limit) => vectors
        ? Vector256.GreaterThanOrEqual(Vector256.LoadUnsafe(ref values[0]), Vector256.Create((byte)limit)).ExtractMostSignificantBits()
        : Within(ref values, limit, byte.MaxValue);

    /// <summary>The highest byte among the given stacks, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Highest(ref PerStack<byte> values, uint among)
    {
        if (!vectors)
            return HighestOneByOne(ref values, among);

        // Spreads bit i of the set over byte i.
        var bits = Vector128.Create(0x8040201008040201).AsByte();
        var set = Vector128.Create(among).AsByte();
        var low = Vector128.Shuffle(set, Vector128.Create(0, 0x0101010101010101).AsByte());
        var high = Vector128.Shuffle(set, Vector128.Create(0x0202020202020202, 0x0303030303030303).AsByte());
        return Highest(Vector128.Max(
            Vector128.LoadUnsafe(ref values[0]) & Vector128.Equals(low & bits, bits),
            Vector128.LoadUnsafe(ref values[16]) & Vector128.Equals(high & bits, bits)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Highest(Vector128<byte> most)
    {
        most = Vector128.Max(most, Vector128.Shuffle(most.AsUInt64(), Vector128.Create(1UL, 0)).AsByte());
        most = Vector128.Max(most, (most.AsUInt64() >>> 32).AsByte());
        most = Vector128.Max(most, (most.AsUInt64() >>> 16).AsByte());
        return Vector128.Max(most, (most.AsUInt64() >>> 8).AsByte()).ToScalar();
    }

    private static int HighestOneByOne(ref PerStack<byte> values, uint among)
    {
        int most = 0;
        foreach (int stack in new StackSet(among))
            most = Math.Max(most, values[stack]);
        return most;
    }

    private uint Within(ref PerStack<byte> values, int low, int high)
    {
        uint set = 0;
        for (int stack = 0; stack < stacks; stack++)
            set |= (values[stack] >= low && values[stack] <= high ? 1u : 0) << stack;
        return set;
    }
}
