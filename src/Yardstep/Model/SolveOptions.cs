namespace Yardstep;

/// <summary>The limits of a solve. By default it uses all cores and runs until it has a proof.</summary>
public sealed record SolveOptions
{
    internal const int UsualMemoryMegabytes = 1024;

    /// <summary>Half of the heap that the process may have. The rest is for the collector and the program around the search.</summary>
    private static readonly long SpareMegabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 >> 20;

    /// <summary>The longest that the solve may take, or null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most nodes that the search may expand, or null for no limit.</summary>
    public long? NodeLimit { get; init; }

    /// <summary>
    /// The most memory that the search may hold, in megabytes: by default 1024, or half of what the process may have if that is
    /// less. If memory runs out all the same, the solve ends with <see cref="StopReason.MemoryLimit"/>.
    /// </summary>
    public int MemoryLimitMegabytes { get; init; } = DefaultMemoryMegabytes(solvesAtOnce: 1);

    /// <summary>Stops once the gap is no more than this fraction.</summary>
    public double Gap { get; init; }

    /// <summary>The number of threads, or null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Called for each better plan or bound, one call at a time, on a thread of the solve. In a trade-off or a suggestion it is
    /// called whenever one of their solves gets on, with the cheapest plan of any choice and a bound on all of them.
    /// </summary>
    public Action<SolveProgress>? OnProgress { get; init; }

    /// <summary>
    /// The moves of an earlier plan to start from, which are re-timed. If they no longer fit, the result has a warning.
    /// They never change the optimum.
    /// </summary>
    public IReadOnlyList<Move>? Hint { get; init; }

    /// <summary>How much work goes into explaining a bay that has no plan.</summary>
    public ExplainEffort Explain { get; init; }

    /// <summary>
    /// Where no plan keeps every window, adds the fewest steps to all of them that make one possible, and finds the best plan then.
    /// The result's <see cref="SolveResult.Widening"/> says whom it lets down. Only a solve and a replan use this.
    /// </summary>
    public bool WidenWindows { get; init; }

    /// <summary>Fills the result's <see cref="SolveResult.History"/>. A trade-off and a suggestion have none.</summary>
    public bool KeepHistory { get; init; }

    internal Rules DisabledRules { get; init; }

    /// <summary>Cancels the solve once it is not 0. It is for a signal handler, which can set a flag but cannot use a token.</summary>
    internal ReadOnlyMemory<int> StopFlag { get; init; }

    internal bool IsStopFlagSet => !StopFlag.IsEmpty && Volatile.Read(in StopFlag.Span[0]) != 0;

    internal static int DefaultMemoryMegabytes(int solvesAtOnce) =>
        (int)Math.Clamp(SpareMegabytes / solvesAtOnce, 1, UsualMemoryMegabytes);
}
