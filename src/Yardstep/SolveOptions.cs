using Yardstep.Search;

namespace Yardstep;

/// <summary>The limits of a solve. By default it uses all cores and runs until it has a proof.</summary>
public sealed record SolveOptions
{
    /// <summary>The longest that the solve may take, or null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most nodes that the search may expand, or null for no limit.</summary>
    public long? NodeLimit { get; init; }

    /// <summary>The most memory that the search may hold, in megabytes.</summary>
    public int MemoryLimitMegabytes { get; init; } = 1024;

    /// <summary>Stops once the gap is no more than this fraction.</summary>
    public double Gap { get; init; }

    /// <summary>The number of threads, or null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Called for each better plan or bound, one call at a time, on a thread of the solve.</summary>
    public Action<SolveProgress>? OnProgress { get; init; }

    /// <summary>
    /// The moves of an earlier plan to start from, which are re-timed. If they no longer fit, the result has a warning.
    /// They never change the optimum.
    /// </summary>
    public IReadOnlyList<Move>? Hint { get; init; }

    /// <summary>How much work goes into explaining a bay that has no plan.</summary>
    public ExplainEffort Explain { get; init; }

    internal Rules DisabledRules { get; init; }
}
