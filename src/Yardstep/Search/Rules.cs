namespace Yardstep.Search;

/// <summary>The bounds and pruning rules. Switching any of them off changes the work, never the optimum.</summary>
[Flags]
internal enum Rules
{
    None = 0,
    Blockers = 1 << 0,
    DeadEnds = 1 << 1,
    FlexibleOrder = 1 << 2,
    Interleaving = 1 << 3,
    Reachability = 1 << 4,
    Windows = 1 << 5,
    EmptyStacks = 1 << 6,
    Twins = 1 << 7,
    RetrieveAtOnce = 1 << 8,
    MergedMoves = 1 << 9,
    CommutingMoves = 1 << 10,
    Table = 1 << 11,
    BoundCache = 1 << 12,
    ReducedCosts = 1 << 17,
    Sequencing = 1 << 18,
    WindowOrders = 1 << 19,
    Chains = 1 << 20,

    /// <summary>The heuristics. Without them the depth-first search has to find the plans too.</summary>
    Greedy = 1 << 13,
    Beam = 1 << 14,

    /// <summary>Without it, the beam search has to give the proof too.</summary>
    DepthFirst = 1 << 15,

    /// <summary>Hardware vector instructions. Without them the portable path runs.</summary>
    Vectors = 1 << 16,
}
