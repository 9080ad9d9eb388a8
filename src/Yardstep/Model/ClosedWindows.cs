namespace Yardstep;

/// <summary>The windows that closed before an instance's now. No plan can keep them, so they are dropped with a warning.</summary>
internal static class ClosedWindows
{
    public static string Warning(string id, int end) => $"the window of {SafeText.Quote(id)} ran out at step {end}, and is dropped";

    /// <summary>A bay that starts at step 1 has no past, so even a window that ends at step 0 stands.</summary>
    public static Instance DropFrom(Instance instance, List<string>? warnings = null) =>
        instance.Now == 1 ? instance : DropFrom(instance, through: instance.Now - 1, warnings);

    public static Instance DropFrom(Instance instance, int through, List<string>? warnings)
    {
        var containers = instance.Containers.Select(container => container with
        {
            MaxRetrievalDelay = StillOpen(container, container.Departure, container.LatestDeparture, container.MaxRetrievalDelay),
            MaxStackingDelay = StillOpen(container, container.Arrival, container.LatestArrival, container.MaxStackingDelay),
        }).ToList();
        return containers.SequenceEqual(instance.Containers) ? instance : instance.With(containers: containers);

        // The window of a truck that is not yet announced has not opened.
        int? StillOpen(Container container, int? opens, int? latest, int? window)
        {
            if (latest is not null || opens + window is not { } end || end > through)
                return window;
            warnings?.Add(Warning(container.Id, end));
            return null;
        }
    }

    public static List<string> Warnings(Instance instance)
    {
        List<string> warnings = [];
        DropFrom(instance, warnings);
        return warnings;
    }
}
