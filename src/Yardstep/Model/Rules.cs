namespace Yardstep;

/// <summary>The bounds, pruning rules and parts of the search. Switching any of them off changes the work, never the optimum.</summary>
/// <remarks>Each has a line in State/RuleBook, which says when it is sound. One that has none is never on.</remarks>
[Flags]
internal enum Rules
{
    None = 0,

    /// <summary>One relocation for each blocker. The dead ends and the reduced costs build on it.</summary>
    Blockers = 1 << 0,
    DeadEnds = 1 << 1,
    Chains = 1 << 2,
    FlexibleOrder = 1 << 3,

    /// <summary>One timetable for trucks and incoming containers together.</summary>
    Interleaving = 1 << 4,
    Sequencing = 1 << 5,
    WindowOrders = 1 << 6,
    Reachability = 1 << 7,
    ReducedCosts = 1 << 8,
    BoundCache = 1 << 9,
    Windows = 1 << 10,
    EmptyStacks = 1 << 11,
    Twins = 1 << 12,
    RetrieveAtOnce = 1 << 13,
    MergedMoves = 1 << 14,
    CommutingMoves = 1 << 15,
    Table = 1 << 16,

    /// <summary>The heuristics. Without them the depth-first search has to find the plans too.</summary>
    Greedy = 1 << 17,
    Beam = 1 << 18,

    /// <summary>Without it, the beam search has to give the proof too.</summary>
    DepthFirst = 1 << 19,

    /// <summary>Hardware vector instructions. Without them the portable path runs.</summary>
    Vectors = 1 << 20,

    /// <summary>The waits that one crane causes. Every bound on delay or on further relocations builds on it.</summary>
    QueueDelay = 1 << 21,

    /// <summary>Bays that differ only in the order of like stacks share a key.</summary>
    Symmetry = 1 << 22,

    /// <summary>What it takes to sort the bay before a rush of trucks.</summary>
    Sorting = 1 << 23,

    /// <summary>A crane for each stack, and a toll on each step.</summary>
    Tolls = 1 << 24,

    /// <summary>A price on overtaking, so that a standing queue with flexibility has dead ends.</summary>
    Fees = 1 << 25,

    /// <summary>One search, with a container set aside, for many of the stacks on which it could land.</summary>
    Trials = 1 << 26,

    /// <summary>The local search, a third heuristic.</summary>
    Annealing = 1 << 27,

    /// <summary>What the waits of dearer customers cost beyond the least price.</summary>
    Surcharge = 1 << 28,

    /// <summary>Containers that the stacking rules leave no place for.</summary>
    Confinement = 1 << 29,

    /// <summary>The cheapest order of the services, with each customer's own price.</summary>
    ServiceOrders = 1 << 30,
}
