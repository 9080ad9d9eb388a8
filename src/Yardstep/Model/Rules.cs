namespace Yardstep;

/// <summary>The bounds, pruning rules and parts of the search. Switching any of them off changes the work, never the optimum.</summary>
/// <remarks>Each has a line in State/RuleBook, which says when it is sound. One that has none is never on.</remarks>
[Flags]
internal enum Rules : long
{
    None = 0,

    /// <summary>One relocation for each blocker. The dead ends and the reduced costs build on it.</summary>
    Blockers = 1L << 0,
    DeadEnds = 1L << 1,
    Chains = 1L << 2,
    FlexibleOrder = 1L << 3,

    /// <summary>One timetable for trucks and incoming containers together.</summary>
    Interleaving = 1L << 4,
    Sequencing = 1L << 5,
    WindowOrders = 1L << 6,
    Reachability = 1L << 7,
    ReducedCosts = 1L << 8,
    BoundCache = 1L << 9,
    Windows = 1L << 10,
    EmptyStacks = 1L << 11,
    Twins = 1L << 12,
    RetrieveAtOnce = 1L << 13,
    MergedMoves = 1L << 14,
    CommutingMoves = 1L << 15,
    Table = 1L << 16,

    /// <summary>The heuristics. Without them the depth-first search has to find the plans too.</summary>
    Greedy = 1L << 17,
    Beam = 1L << 18,

    /// <summary>Without it, the beam search has to give the proof too.</summary>
    DepthFirst = 1L << 19,

    /// <summary>Hardware vector instructions. Without them the portable path runs.</summary>
    Vectors = 1L << 20,

    /// <summary>The waits that one crane causes. Every bound on delay or on further relocations builds on it.</summary>
    QueueDelay = 1L << 21,

    /// <summary>Bays that differ only in the order of like stacks share a key.</summary>
    Symmetry = 1L << 22,

    /// <summary>What it takes to sort the bay before a rush of trucks.</summary>
    Sorting = 1L << 23,

    /// <summary>A crane for each stack, and a toll on each step.</summary>
    Tolls = 1L << 24,

    /// <summary>A price on overtaking, so that a standing queue with flexibility has dead ends.</summary>
    Fees = 1L << 25,

    /// <summary>One search, with a container set aside, for many of the stacks on which it could land.</summary>
    Trials = 1L << 26,

    /// <summary>The local search, a third heuristic.</summary>
    Annealing = 1L << 27,

    /// <summary>What the waits of dearer customers cost beyond the least price.</summary>
    Surcharge = 1L << 28,

    /// <summary>Containers that the stacking rules leave no place for.</summary>
    Confinement = 1L << 29,

    /// <summary>The cheapest order of the services, with each customer's own price.</summary>
    ServiceOrders = 1L << 30,

    /// <summary>From here on the rules are for blocks. This is the cheapest schedule of the services without their digs.</summary>
    Schedule = 1L << 31,

    /// <summary>The time that the digs for the next few services take.</summary>
    DueDigs = 1L << 32,

    /// <summary>The crane's way from each container that leaves to the next.</summary>
    Tour = 1L << 33,

    /// <summary>Bays in which nothing more will happen are left alone.</summary>
    OpenBays = 1L << 34,

    /// <summary>The depth-first search works on an easier block, which is refined where its plans cannot be made real.</summary>
    Sketch = 1L << 35,

    /// <summary>In a sketch, the crane does not stand idle if a dig would fit.</summary>
    IdleDigs = 1L << 36,
}
