namespace Yardstep.Bounds;

/// <summary>A blocker, or an incoming container, that needs a place before some rank has left.</summary>
/// <param name="Slot">Its slot, or its place in the queue if it is incoming.</param>
/// <param name="Rank">Its own rank.</param>
/// <param name="Horizon">The latest rank that may have left by the time it has its place.</param>
/// <param name="Due">The rank that it blocks, or the first beyond the horizon if it is incoming.</param>
/// <param name="Stack">The stack that it must leave.</param>
internal readonly record struct PendingPlacement(int Slot, int Rank, int Horizon, int Due, int Stack)
{
    public const int NoStack = -1;

    public bool IsIncoming => Stack == NoStack;
}
