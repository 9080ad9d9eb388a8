namespace Yardstep.State;

/// <summary>What the proof of a rule may take for granted.</summary>
[Flags]
internal enum Assumptions
{
    None = 0,

    /// <summary>Every move takes one step, wherever the crane is. A block breaks this, and so has rules of its own.</summary>
    OneStepAMove = 1 << 0,

    /// <summary>Relocations are unrestricted.</summary>
    Unrestricted = 1 << 1,

    /// <summary>Relocations are unrestricted, or else the containers leave in one order only.</summary>
    UnrestrictedOrFixedOrder = 1 << 2,

    /// <summary>The weight of a relocation is above 0.</summary>
    RelocationsCost = 1 << 3,

    /// <summary>No relocation ends in another bay.</summary>
    WithinBays = 1 << 4,

    /// <summary>The crane's time has no price.</summary>
    FreeCraneTime = 1 << 5,

    /// <summary>The crane's time has a price, and it only digs out and retrieves one container after another, in one order.</summary>
    PricedDigging = 1 << 6,
}
