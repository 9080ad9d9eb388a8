namespace Yardstep.State;

/// <summary>The sizes of the engine's fixed arrays. A limit that the packing cannot hold stops the build here.</summary>
internal static class Capacity
{
    public const int Stacks = Limits.Stacks;
    public const int Slots = Limits.Stacks * Limits.Tiers;

    /// <summary>A container's number is a byte.</summary>
    public const int Containers = byte.MaxValue + 1;

    // A negative constant does not convert to uint, so each of these compiles only while its name is true.
    public const uint StacksFillOneBitSetAndOneVector = Stacks == 32 ? 0 : -1;
    public const uint TiersFillOne128BitWord = Limits.Tiers == 16 ? 0 : -1;
    public const uint NumbersLeaveRoomForTheMarks = Limits.Containers + 1 < Containers - 2 ? 0 : -1;
    public const uint SlotsCanListEveryService = 2 * Limits.Containers < Slots ? 0 : -1;
}
