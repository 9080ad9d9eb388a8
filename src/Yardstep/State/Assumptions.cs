namespace Yardstep.State;

/// <summary>What the proof of a rule may take for granted.</summary>
[Flags]
internal enum Assumptions
{
    None = 0,

    /// <summary>Every move takes one step, wherever the crane is. No instance breaks this yet.</summary>
    OneStepAMove = 1 << 0,

    /// <summary>Relocations are unrestricted.</summary>
    Unrestricted = 1 << 1,

    /// <summary>Relocations are unrestricted, or else the containers leave in one order only.</summary>
    UnrestrictedOrFixedOrder = 1 << 2,

    /// <summary>The weight of a relocation is above 0.</summary>
    RelocationsCost = 1 << 3,
}
