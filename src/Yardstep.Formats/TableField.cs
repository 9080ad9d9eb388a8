namespace Yardstep.Formats;

/// <summary>What a column of a table can hold.</summary>
public enum TableField
{
    /// <summary>The container's id.</summary>
    Container,

    /// <summary>The label of its stack; empty if it is incoming.</summary>
    Stack,

    /// <summary>Its tier, from 1 at the ground; empty if it is incoming.</summary>
    Tier,

    /// <summary>When its truck comes, or its appointment; empty if it stays.</summary>
    Departure,

    /// <summary>When it comes in, or its appointment; empty if it starts in the bay.</summary>
    Arrival,

    /// <summary>The longest that its truck may wait.</summary>
    MaxWait,

    /// <summary>The longest that it may wait to be stacked.</summary>
    MaxStackingWait,

    /// <summary>The name of its bay, in a table of several.</summary>
    Bay,

    /// <summary>The name of its block. Block and bay together name a bay.</summary>
    Block,

    /// <summary>Its bay, stack and tier in one code, in a table that has no columns for the stack and the tier.</summary>
    Position,

    /// <summary>The labels of the stacks on which it may be put, or "pinned".</summary>
    AllowedStacks,

    /// <summary>The highest tier on which it may be put.</summary>
    MaxTier,

    /// <summary>Its group. It is put only on the ground or on a container of the same.</summary>
    Group,

    /// <summary>Whether nothing may be put on it.</summary>
    TopOnly,

    /// <summary>What multiplies the cost of its delays.</summary>
    DelayWeight,

    /// <summary>How many later trucks have already been served before its own.</summary>
    Overtaken,

    /// <summary>Its length or its size and type code, for <see cref="ReadOptions.SeparateSizes"/>.</summary>
    Size,

    /// <summary>What marks it as a reefer, for <see cref="ReadOptions.ReeferStacks"/>.</summary>
    Reefer,

    /// <summary>What marks it as dangerous goods, for <see cref="ReadOptions.HazardStacks"/>.</summary>
    Hazard,

    /// <summary>The end of its truck's appointment, which then opens at <see cref="Departure"/>.</summary>
    LatestDeparture,

    /// <summary>The end of the appointment that opens at <see cref="Arrival"/>.</summary>
    LatestArrival,

    /// <summary>When its truck comes, once it has been announced. This takes the place of its appointment.</summary>
    TrueDeparture,

    /// <summary>When it comes in, once it has been announced.</summary>
    TrueArrival,
}
