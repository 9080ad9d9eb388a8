using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Yardstep.Search;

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

    private uint Within(ref PerStack<byte> values, int low, int high)
    {
        uint set = 0;
        for (int stack = 0; stack < stacks; stack++)
            set |= (values[stack] >= low && values[stack] <= high ? 1u : 0) << stack;
        return set;
    }
}
