using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The dead ends found in one bay: their sum, and the moves that they have charged it to.</summary>
internal sealed class DualSolution(Prices prices)
{
    private PerContainer<byte> dues;
    private int dueCount;

    /// <summary>By slot: moving an anchor at all, or a blocker before it is due.</summary>
    public ResidualCosts Lifts { get; } = new();

    /// <summary>By slot: moving a container a second time.</summary>
    public ResidualCosts Seconds { get; } = new();

    /// <summary>By place in the queue: relocating an incoming container.</summary>
    public ResidualCosts Incoming { get; } = new();

    /// <summary>In the unit of the prices.</summary>
    public long Total { get; private set; }

    /// <summary>When the prices only count, the rank by which each further relocation is due.</summary>
    public ReadOnlySpan<byte> Dues => dues.AsSpan(dueCount);

    /// <summary>The account, at the mover's slot, for moving it again once it has its place.</summary>
    public ResidualCosts Again(in PendingPlacement mover) => mover.IsIncoming ? Incoming : Seconds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasLeft(in PendingPlacement mover) => Again(mover).Left(mover.Slot, 1) > 0;

    public void Add(long amount, int due)
    {
        Total += amount;
        if (prices.OnlyCount)
            dues[dueCount++] = (byte)due;
    }

    public void Clear()
    {
        Lifts.Clear();
        Seconds.Clear();
        Incoming.Clear();
        (Total, dueCount) = (0, 0);
    }
}
