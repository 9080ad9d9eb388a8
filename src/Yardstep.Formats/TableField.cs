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

    /// <summary>When its truck comes; empty if it stays.</summary>
    Departure,

    /// <summary>When it comes in; empty if it starts in the bay.</summary>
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
}
