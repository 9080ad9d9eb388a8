namespace Yardstep;

/// <summary>A container, with the steps at which it comes and goes, and the rules on where the crane may put it.</summary>
/// <param name="Id">The name by which stacks and moves refer to it.</param>
public sealed record Container(string Id)
{
    /// <summary>The step at which its truck comes, or the first of its appointment; null if it stays.</summary>
    public int? Departure { get; init; }

    /// <summary>The last step of its truck's appointment, or null if the time is known. Each step of it is as likely.</summary>
    public int? LatestDeparture { get; init; }

    /// <summary>The most steps that its truck may wait, or null for no limit.</summary>
    public int? MaxRetrievalDelay { get; init; }

    /// <summary>The step from which it can be stacked, or null if it starts in the bay.</summary>
    public int? Arrival { get; init; }

    /// <summary>The last step of the appointment that opens at <see cref="Arrival"/>, or null if the time is known.</summary>
    public int? LatestArrival { get; init; }

    /// <summary>The most steps that it may wait to be stacked, or null for no limit.</summary>
    public int? MaxStackingDelay { get; init; }

    /// <summary>How many later trucks have been served before its own by <see cref="Instance.Now"/>.</summary>
    public int Overtaken { get; init; }

    /// <summary>Multiplies the cost of its retrieval delay and of its stacking delay.</summary>
    public decimal DelayWeight { get; init; } = 1;

    /// <summary>The stacks, from 1, on which it may be put, or null for all. An empty list pins it where it stands.</summary>
    public IReadOnlyList<int>? AllowedStacks { get; init => field = value is null ? null : new NumberList(value); }

    /// <summary>The highest tier on which it may be put, or null for any.</summary>
    public int? MaxTier { get; init; }

    /// <summary>It is put only on the ground or on a container of the same group. Those without one form a group.</summary>
    public string? Group { get; init; }

    /// <summary>Whether nothing may be put on it.</summary>
    public bool TopOnly { get; init; }

    internal bool HasStackingRules => AllowedStacks is not null || MaxTier is not null || Group is not null || TopOnly;

    internal bool HasAppointment => (LatestDeparture ?? LatestArrival) is not null;

    internal bool HasWindow => (MaxRetrievalDelay ?? MaxStackingDelay) is not null;

    /// <summary>With another's departure, appointment and window.</summary>
    internal Container WithDepartureOf(Container other) =>
        this with { Departure = other.Departure, LatestDeparture = other.LatestDeparture, MaxRetrievalDelay = other.MaxRetrievalDelay };

    internal Container WithArrivalOf(Container other) =>
        this with { Arrival = other.Arrival, LatestArrival = other.LatestArrival, MaxStackingDelay = other.MaxStackingDelay };

    internal Container WithoutWindows() => this with { MaxRetrievalDelay = null, MaxStackingDelay = null };
}
