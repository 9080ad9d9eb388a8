using System.Numerics;

namespace Yardstep.State;

/// <summary>The second moves of containers that have been set aside. Each is due before all ranks up to some rank have left.</summary>
/// <param name="Dues">Those ranks, a byte each, with the earliest in the low byte.</param>
internal readonly record struct OwedMoves(ulong Dues)
{
    public bool IsEmpty => Dues == 0;
    public bool IsFull => Dues >> 56 != 0;
    public int Count => 8 - BitOperations.LeadingZeroCount(Dues) / 8;
    public byte Earliest => (byte)Dues;
    public OwedMoves WithoutEarliest => new(Dues >> 8);

    public OwedMoves With(byte due) => new(IsEmpty || due <= Earliest ? Dues << 8 | due : WithoutEarliest.With(due).Dues << 8 | Earliest);

    public OwedMoves Without(byte due) => due == Earliest ? WithoutEarliest : WithoutEarliest.Without(due).With(Earliest);
}
