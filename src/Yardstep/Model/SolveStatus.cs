namespace Yardstep;

/// <summary>Whether a solve has a plan, and whether it has a proof.</summary>
public enum SolveStatus
{
    /// <summary>A plan, proved best.</summary>
    Optimal,

    /// <summary>A plan, not proved best.</summary>
    Feasible,

    /// <summary>Proved that no plan exists.</summary>
    Infeasible,

    /// <summary>Stopped with neither a plan nor a proof.</summary>
    Unknown,
}
