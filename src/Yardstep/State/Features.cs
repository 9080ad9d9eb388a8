namespace Yardstep.State;

/// <summary>What a request may have beyond containers that leave in one order. Each key of the model belongs to one of these.</summary>
/// <remarks>A new feature gets a new flag. Every rule is then off where it is used, until its line in the rule book names it.</remarks>
[Flags]
internal enum Features
{
    None = 0,
    Flexibility = 1 << 0,
    Ties = 1 << 1,
    Windows = 1 << 2,
    Incoming = 1 << 3,
    Staying = 1 << 4,
    Restricted = 1 << 5,
    Weights = 1 << 6,
    RelocationCap = 1 << 7,

    /// <summary>A first step after 1, or trucks that have been overtaken already.</summary>
    Past = 1 << 8,

    /// <summary>The paper's model. It is closed: no flag is ever added to it.</summary>
    OneBay = Flexibility | Ties | Windows | Incoming | Staying | Restricted | Weights | RelocationCap | Past,

    StackingRules = 1 << 9,

    /// <summary>Trucks, or incoming containers, whose waits have different prices.</summary>
    Customers = 1 << 10,

    /// <summary>A truck has been overtaken more often than one of its own rank or an earlier one.</summary>
    UnevenAllowances = 1 << 11,

    /// <summary>It is closed too. The rule book says why each rule holds for the three that it adds.</summary>
    RealBay = OneBay | StackingRules | Customers | UnevenAllowances,

    /// <summary>Bays, a crane that takes time, or a price on that time.</summary>
    CraneTimes = 1 << 12,

    /// <summary>It is closed too. The rules for blocks were checked against all of it.</summary>
    Block = RealBay | CraneTimes,
}
