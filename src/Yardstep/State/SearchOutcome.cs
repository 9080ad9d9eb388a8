namespace Yardstep.State;

/// <summary>What the search has found. Costs are in the units of <see cref="ScaledWeights"/>; no checker has seen the moves.</summary>
/// <param name="Moves">The best plan, if any.</param>
/// <param name="Cost">What that plan costs.</param>
/// <param name="LowerBound">No plan costs less.</param>
/// <param name="StopReason">Null while the search runs. Proved without a plan means that none exists.</param>
/// <param name="Nodes">The nodes expanded.</param>
internal sealed record SearchOutcome(IReadOnlyList<Move>? Moves, long Cost, long LowerBound, StopReason? StopReason, long Nodes)
{
    /// <summary>How often each rule pruned. Set once the search has ended.</summary>
    public RuleCounts? Counts { get; init; }
}
