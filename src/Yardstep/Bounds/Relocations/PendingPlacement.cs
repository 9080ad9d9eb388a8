namespace Yardstep.Bounds;

/// <summary>A blocker, or an incoming container, that must be put on some stack before a certain rank has left.</summary>
/// <param name="Origin">Its slot, or its place in the queue if it is incoming.</param>
/// <param name="Rank">Its own rank.</param>
/// <param name="LastGone">The latest rank that may have left by the time it is put down.</param>
/// <param name="Due">The rank that it blocks, or the first after <paramref name="LastGone"/> if it is incoming.</param>
/// <param name="Stack">The stack that it must leave.</param>
/// <param name="Container">Its number.</param>
internal readonly record struct PendingPlacement(int Origin, int Rank, int LastGone, int Due, int Stack, int Container)
{
    public const int NoStack = -1;

    public bool IsIncoming => Stack == NoStack;
}
