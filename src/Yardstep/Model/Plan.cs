namespace Yardstep;

/// <summary>Moves that the checker has replayed, with their totals.</summary>
public sealed class Plan
{
    // Null in a plan that was read from JSON, which comes with its service.
    private readonly Instance? instance;

    internal Plan(
        Instance? instance, IReadOnlyList<Move> moves, int relocations, long retrievalDelay, long stackingDelay, decimal objective)
    {
        this.instance = instance;
        Moves = moves;
        Relocations = relocations;
        RetrievalDelay = retrievalDelay;
        StackingDelay = stackingDelay;
        Objective = objective;
    }

    /// <summary>The moves in order. Idle steps are not listed.</summary>
    public IReadOnlyList<Move> Moves { get; }

    /// <summary>The number of relocations.</summary>
    public int Relocations { get; }

    /// <summary>The steps that trucks wait, in all.</summary>
    public long RetrievalDelay { get; }

    /// <summary>The steps that incoming containers wait, in all.</summary>
    public long StackingDelay { get; }

    /// <summary>The steps in which the crane works or travels. In a plain bay that is one for each move.</summary>
    public long CraneTime { get; internal init; }

    /// <summary>What these totals cost, under the instance's weights and each container's own.</summary>
    public decimal Objective { get; }

    /// <summary>How each container is served, in the order of <see cref="Instance.Containers"/>.</summary>
    public IReadOnlyList<ContainerService> Service { get => field ??= ContainerService.Of(instance!, Moves); internal init; }

    /// <summary>The steps that a truck waits on average, or null if no truck is served.</summary>
    public double? MeanWait => Service.Average(container => container.Wait);

    /// <summary>The most steps that any truck waits, or null if no truck is served.</summary>
    public int? LongestWait => Service.Max(container => container.Wait);
}
