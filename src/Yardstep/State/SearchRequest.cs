namespace Yardstep.State;

/// <summary>An instance and its limits, with the side conditions that trade-offs and explanations need.</summary>
internal sealed record SearchRequest(Instance Instance, SolveOptions Options)
{
    /// <summary>Only plans with at most this many relocations count.</summary>
    public int? MaxRelocations { get; init; }

    /// <summary>Moves to start from. They are re-timed, and ignored if they then break a rule or are incomplete.</summary>
    public IReadOnlyList<Move>? Hint { get; init; }

    /// <summary>A bound that the caller has proved, in the units of <see cref="ScaledWeights"/>.</summary>
    public long KnownLowerBound { get; init; }

    /// <summary>Stops at the first plan, with <see cref="StopReason.GapLimit"/> unless that plan is proved best.</summary>
    public bool AnyPlan { get; init; }

    /// <summary>Added to what the instance has and breaks, so that tests can stand in for a model that is yet to come.</summary>
    public (Features Features, Assumptions Broken) Pretence { get; init; }

    /// <summary>Uses the rules that are otherwise kept for long searches from the start, so that tests on small bays meet them.</summary>
    public bool IsEager { get; init; }

    /// <summary>Called for each better plan or bound, one call at a time.</summary>
    public Action<SearchOutcome>? OnImproved { get; init; }
}
