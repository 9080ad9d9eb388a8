namespace Yardstep;

/// <summary>A container, with the steps at which it comes and goes.</summary>
/// <param name="Id">The name by which stacks and moves refer to it.</param>
public sealed record Container(string Id)
{
    /// <summary>The step at which its truck comes, or null if it stays.</summary>
    public int? Departure { get; init; }

    /// <summary>The most steps that its truck may wait, or null for no limit.</summary>
    public int? MaxRetrievalDelay { get; init; }

    /// <summary>The step from which it can be stacked, or null if it starts in the bay.</summary>
    public int? Arrival { get; init; }

    /// <summary>The most steps that it may wait to be stacked, or null for no limit.</summary>
    public int? MaxStackingDelay { get; init; }
}
