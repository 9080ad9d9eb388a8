using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>What <see cref="DueBlockers"/> found for one bay.</summary>
internal sealed class TruckTimes
{
    /// <summary>For each container, the earliest step of its retrieval.</summary>
    public PerContainer<int> Steps;

    /// <summary>The step that it would have if the crane never idled. Where the two are equal, the truck waits for the crane.</summary>
    public PerContainer<int> Busy;

    /// <summary>The trucks' weighted delay, or <see cref="Problem.Infinite"/> if one must miss its window.</summary>
    public long Delay { get; set; }
}
