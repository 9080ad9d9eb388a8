namespace Yardstep;

/// <summary>How a plan breaks the windows, where <see cref="SolveOptions.WidenWindows"/> has allowed it to.</summary>
public sealed class WindowWidening
{
    internal WindowWidening(IReadOnlyList<BrokenPromise> brokenPromises, bool proved)
    {
        BrokenPromises = brokenPromises;
        Proved = proved;
    }

    /// <summary>The steps that are added to every window: the most by which the plan misses one.</summary>
    public int Steps => BrokenPromises.Max(promise => promise.Steps);

    /// <summary>Whether it is proved that fewer steps leave no plan.</summary>
    public bool Proved { get; }

    /// <summary>The windows that the plan misses, in the order of its moves.</summary>
    public IReadOnlyList<BrokenPromise> BrokenPromises { get; }

    /// <summary>The instance with every open window made longer. One that would pass the limit of an instance is dropped.</summary>
    internal static Instance Apply(Instance instance, int steps)
    {
        var open = ClosedWindows.DropFrom(instance);
        return open.With(containers: open.Containers.Select(container => container with
        {
            MaxRetrievalDelay = Widen(container.MaxRetrievalDelay),
            MaxStackingDelay = Widen(container.MaxStackingDelay),
        }));

        int? Widen(int? window) => window + (long)steps <= Limits.Steps ? window + steps : null;
    }
}
