namespace Yardstep.Checking;

/// <summary>The rules that a plan must keep.</summary>
internal enum PlanRule
{
    OneMoveAStep,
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
    Complete,
    OnlyRelocations,
    Sorted,
}
