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

    /// <summary>The instance with longer windows. One that would pass the limit of an instance is dropped.</summary>
    /// <param name="instance">The bay.</param>
    /// <param name="steps">What to add.</param>
    /// <param name="past">A window that has closed by this step stays closed.</param>
    internal static Instance Apply(Instance instance, int steps, int past = -1)
    {
        return instance.With(containers: instance.Containers.Select(container => container with
        {
            MaxRetrievalDelay = Widen(container.Departure, container.MaxRetrievalDelay),
            MaxStackingDelay = Widen(container.Arrival, container.MaxStackingDelay),
        }));

        int? Widen(int? opens, int? window) =>
            opens + window <= past ? window : window + (long)steps <= instance.MostSteps ? window + steps : null;
    }
}
