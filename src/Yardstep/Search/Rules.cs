namespace Yardstep.Search;

/// <summary>The bounds and pruning rules. Switching any of them off changes the work, never the optimum.</summary>
[Flags]
internal enum Rules
{
    None = 0,
    Blockers = 1 << 0,
    DeadEnds = 1 << 1,
    Reachability = 1 << 2,
    Windows = 1 << 3,
}
