namespace Yardstep;

/// <summary>The work that a solve took.</summary>
public sealed class SolveStatistics
{
    internal SolveStatistics(TimeSpan elapsed, long nodes)
    {
        Elapsed = elapsed;
        Nodes = nodes;
    }

    /// <summary>The wall time of the solve, set-up included.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The nodes that the search expanded.</summary>
    public long Nodes { get; }
}
