namespace Yardstep.State;

/// <summary>What the proof of a rule may take for granted. No instance breaks the first four yet.</summary>
[Flags]
internal enum Assumptions
{
    None = 0,

    /// <summary>Every move takes one step, wherever the crane is.</summary>
    OneStepAMove = 1 << 0,

    /// <summary>A step of waiting costs the same for every truck, and the same for every incoming container.</summary>
    EqualCustomers = 1 << 1,

    /// <summary>Every stack has the same height limit, and takes any container.</summary>
    AlikeStacks = 1 << 2,

    /// <summary>Any container may be put on any other, so only their times tell them apart.</summary>
    AlikeContainers = 1 << 3,

    /// <summary>Relocations are unrestricted.</summary>
    Unrestricted = 1 << 4,

    /// <summary>Relocations are unrestricted, or else the containers leave in one order only.</summary>
    UnrestrictedOrFixedOrder = 1 << 5,

    /// <summary>The weight of a relocation is above 0.</summary>
    RelocationsCost = 1 << 6,
}
