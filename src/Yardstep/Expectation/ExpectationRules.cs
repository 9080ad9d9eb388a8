namespace Yardstep.Expectation;

/// <summary>The bounds and pruning rules of an expectation. Switching any of them off changes the work, never the optimum.</summary>
/// <remarks>Each holds for every bay that <see cref="ClassicProblem"/> takes.</remarks>
[Flags]
internal enum ExpectationRules
{
    None = 0,

    /// <summary>The chance that each container is relocated at all.</summary>
    Blockers = 1 << 0,

    /// <summary>The chance that a blocker finds no stack on which it can stay. It builds on the blockers.</summary>
    DeadEnds = 1 << 1,

    /// <summary>The blockers of one stack compete for those stacks. It builds on the dead ends.</summary>
    Competition = 1 << 2,

    /// <summary>The bay without a blocker bounds every choice of a stack for it.</summary>
    Vanishing = 1 << 3,

    /// <summary>An upper bound from a policy whose moves depend on no order.</summary>
    FixedRoutes = 1 << 4,

    /// <summary>An upper bound from a policy that relocates only within groups of stacks.</summary>
    Splitting = 1 << 5,

    /// <summary>The order of the stacks plays no part.</summary>
    Symmetry = 1 << 6,

    /// <summary>No order is drawn for containers that are all on top.</summary>
    IdleDraws = 1 << 7,

    Table = 1 << 8,
}
