namespace Yardstep.State;

/// <summary>A move in a block, without its step, which is always the earliest legal one. Stacks count from 0.</summary>
internal readonly record struct BlockMove(short Container, short From, short To, Shortcut Shortcut = Shortcut.None)
{
    private const short Lane = -1;

    public bool IsRetrieval => To == Lane;
    public bool IsStacking => From == Lane;
    public bool IsRelocation => (From | To) >= 0;

    public static BlockMove Retrieve(int container, int from, Shortcut shortcut = Shortcut.None) =>
        new((short)container, (short)from, Lane, shortcut);

    /// <summary>A relocation, or a stacking if <paramref name="from"/> is −1.</summary>
    public static BlockMove Put(int container, int from, int to, Shortcut shortcut = Shortcut.None) =>
        new((short)container, (short)from, (short)to, shortcut);
}

/// <summary>What a move in a <see cref="Sketch"/> may do that a real one may not.</summary>
internal enum Shortcut : byte
{
    None,

    /// <summary>A container that stays is put where it fits, and is then forgotten.</summary>
    Vanish,

    /// <summary>A container is put on the next row whatever is there, and is then in nobody's way.</summary>
    SetAside,

    /// <summary>A container that was set aside is retrieved as if from the row next to the lane.</summary>
    FromAside,

    /// <summary>So is one that is still in its stack.</summary>
    FromFirstRow,
}
