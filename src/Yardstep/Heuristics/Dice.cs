using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Random numbers that are the same on every machine and version of .NET.</summary>
internal sealed class Dice(int seed)
{
    private ulong state = SearchKey.Mix((ulong)seed + 1);

    /// <summary>From 0 to below the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    /// <summary>From 0 to below 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Fraction() => (int)(Next() >> 40) * (1f / (1 << 24));

    /// <summary>Nearly exponential, with a mean of 1. It reads the logarithm off the bits, since libraries round it differently.</summary>
    public float Exponential() =>
        (BitConverter.SingleToInt32Bits(1) - BitConverter.SingleToInt32Bits(1 - Fraction())) * (0.693f / (1 << 23));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next() => state = state * 6364136223846793005 + 1442695040888963407;
}
