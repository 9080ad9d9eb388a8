using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>A state as the transposition table sees it: bytes that are compared whole, and what it took to get there.</summary>
/// <param name="size">The bytes of the key.</param>
/// <param name="spare">Further bytes that reading a state may write over.</param>
internal abstract class SearchKey(int size, int spare)
{
    public ulong Hash { get; protected set; }

    public ReadOnlySpan<byte> Bytes => Buffer.AsSpan(0, size);

    /// <summary>0 if time plays no part.</summary>
    public int Step { get; protected set; }

    /// <summary>0 unless there is a cap on them.</summary>
    public int Relocations { get; protected set; }

    public long Cost { get; protected set; }

    protected byte[] Buffer { get; } = new byte[size + spare];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
        value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
        return value ^ value >> 32;
    }
}
