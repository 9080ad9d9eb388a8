using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The dead ends found in one bay: the sum of their values, and the moves that it has been charged to.</summary>
internal sealed class DualSolution(Prices prices)
{
    private PerContainer<byte> dues;
    private PerContainer<byte> allDue;
    private ResidualCosts? incoming;
    private int dueCount;

    public Prices Prices => prices;

    /// <summary>By slot: lifting a well-placed container at all, or a blocker before it is due.</summary>
    public ResidualCosts Lifts { get; } = new();

    /// <summary>By slot: moving a container a second time.</summary>
    public ResidualCosts Seconds { get; } = new();

    /// <summary>By place in the queue: relocating an incoming container.</summary>
    public ResidualCosts Incoming => incoming ??= new();

    /// <summary>In the unit of the prices.</summary>
    public long Total { get; private set; }

    /// <summary>What the dead ends add to the bound.</summary>
    public long Cost => prices.Unit * Total;

    /// <summary>The accounts, by origin, for moving a container again once it has been put down.</summary>
    public ResidualCosts Again(in PendingPlacement pending) => pending.IsIncoming ? Incoming : Seconds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasLeft(in PendingPlacement pending) => Again(pending).Left(pending.Origin, 1) > 0;

    /// <summary>The relocations due by each rank: the bay's blockers, and one for each dead end. The prices must only count.</summary>
    public ref PerContainer<byte> DueWithBlockers(PackedBay bay)
    {
        Invariant.Check(prices.OnlyCount && dueCount == Total);
        allDue = bay.Due;
        foreach (byte rank in dues.AsSpan(dueCount))
            allDue[rank]++;
        return ref allDue;
    }

    /// <summary>Adds a dead end, all of whose moves come before a rank has left.</summary>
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
        incoming?.Clear();
        (Total, dueCount) = (0, 0);
    }
}
