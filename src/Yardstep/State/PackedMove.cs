namespace Yardstep.State;

/// <summary>A move without its step, which is always the earliest legal one. Stacks count from 0.</summary>
internal readonly struct PackedMove(byte from, byte to, byte place)
{
    /// <summary>In place of a stack: see <see cref="PackedBay.SetAside"/>.</summary>
    public const byte Aside = 254;

    private const byte Outside = 255;

    public readonly byte From = from;
    public readonly byte To = to;

    /// <summary>For a stacking, the container's place in the queue. For a retrieval from aside, its number.</summary>
    public readonly byte Place = place;

    public bool IsRetrieval => To == Outside;
    public bool IsStacking => From == Outside;
    public bool IsRelocation => !IsRetrieval && !IsStacking;

    public static PackedMove Retrieve(int from) => new((byte)from, Outside, 0);

    public static PackedMove RetrieveAside(int container) => new(Aside, Outside, (byte)container);

    public static PackedMove Relocate(int from, int to) => new((byte)from, (byte)to, 0);

    public static PackedMove Stack(int place, int to) => new(Outside, (byte)to, (byte)place);
}
