namespace Yardstep;

/// <summary>Where a solve stands.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(TimeSpan elapsed, long nodes, Plan? plan, decimal lowerBound)
    {
        Elapsed = elapsed;
        Nodes = nodes;
        Plan = plan;
        Objective = plan?.Objective;
        LowerBound = lowerBound;
    }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The nodes expanded so far.</summary>
    public long Nodes { get; }

    /// <summary>The best plan so far, if any. A history does not keep it.</summary>
    public Plan? Plan { get; }

    /// <summary>The best objective so far, if any: the plan's or, in an expectation, the policy's.</summary>
    public decimal? Objective { get; internal init; }

    /// <summary>No plan costs less than this.</summary>
    public decimal LowerBound { get; }

    /// <summary>The share of the best objective that is not yet proved, or null without one.</summary>
    public double? Gap => SolveResult.GapOf(Objective, LowerBound);
}
