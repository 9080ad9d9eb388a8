namespace Yardstep.Solving;

/// <summary>Listens to a solve's progress, if its options ask for a history. The plans are left out, as there may be thousands.</summary>
internal sealed class History
{
    private readonly List<SolveProgress>? entries;

    public History(SolveOptions? options)
    {
        Options = options ?? new();
        if (!Options.KeepHistory)
            return;
        entries = [];
        Options = Options with { OnProgress = Add + Options.OnProgress };
    }

    /// <summary>What the solve is to run under.</summary>
    public SolveOptions Options { get; }

    public static SolveResult Around(SolveOptions? options, Func<SolveOptions, SolveResult> solve)
    {
        var history = new History(options);
        var result = solve(history.Options);
        result.History = history.EndingWith(result.Statistics, result.Plan?.Objective, result.LowerBound);
        return result;
    }

    /// <summary>The entries, of which the last has the solve's own figures unless it has no bound.</summary>
    public IReadOnlyList<SolveProgress> EndingWith(SolveStatistics statistics, decimal? objective, decimal? lowerBound)
    {
        if (lowerBound is { } bound)
            Add(new(statistics.Elapsed, statistics.Nodes, null, bound) { Objective = objective });

        // Progress counts the nodes that threads have reserved, of which they give some back at the end.
        return [.. (entries ?? []).Select(entry => WithoutPlan(entry, Math.Min(entry.Nodes, statistics.Nodes)))];
    }

    private static SolveProgress WithoutPlan(SolveProgress progress, long nodes) =>
        new(progress.Elapsed, nodes, null, progress.LowerBound) { Objective = progress.Objective };

    private void Add(SolveProgress progress)
    {
        if (entries is not [.., var last] || (last.Objective, last.LowerBound) != (progress.Objective, progress.LowerBound))
            entries?.Add(WithoutPlan(progress, progress.Nodes));
    }
}
