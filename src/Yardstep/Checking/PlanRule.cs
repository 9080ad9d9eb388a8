namespace Yardstep.Checking;

/// <summary>The rules that a plan must keep.</summary>
internal enum PlanRule
{
    OneMoveAStep,
    NotBeforeNow,
    KnownContainer,
    SlotsFitKind,
    InBay,
    FromItsSlot,
    OnTop,
    KnownStack,
    AnotherStack,
    HeightLimit,
    OntoTheTop,
    HasDeparture,
    TruckHasCome,
    RetrievalWindow,
    ServiceOrder,
    RestrictedRelocation,
    Incoming,
    HasArrived,
    StackingWindow,
    StackingOrder,
    AllowedStack,
    StackHeight,
    MaxTier,
    SameGroup,
    TopOnly,
    Complete,
    OnlyRelocations,
    Sorted,
}
