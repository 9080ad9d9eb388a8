namespace Yardstep.Formats.Tables;

/// <summary>The cells of a row that matter, still as text. Null where a cell is empty.</summary>
internal sealed record ContainerRow(
    int Line,
    string? Id,
    string? Stack,
    string? Tier,
    string? Departure,
    string? Arrival,
    string? MaxWait,
    string? MaxStackingWait)
{
    public RuleCells Rules { get; init; } = RuleCells.None;

    public string? LatestDeparture { get; init; }

    public string? LatestArrival { get; init; }

    public string? TrueDeparture { get; init; }

    public string? TrueArrival { get; init; }

    /// <summary>What messages call the row.</summary>
    public string Name => Id is not null ? SafeText.Quote(Id) : IsFreeSlot ? "A row without an id" : "The container";

    /// <summary>Whether the row only shows that a slot exists.</summary>
    public bool IsFreeSlot => this is { Id: null, Stack: not null, Tier: not null, HasTruck: false, Arrival: null };

    public bool HasTruck => (Departure ?? TrueDeparture) is not null;

    /// <summary>The arrival of a container that is still to come. One that has a slot has come already.</summary>
    public string? IncomingAt => Stack is null && Tier is null ? Arrival ?? TrueArrival : null;

    public TimeCells Truck => new(TableField.Departure, Departure, LatestDeparture, TrueDeparture);

    /// <summary>All empty for a container that has come already.</summary>
    public TimeCells Incoming =>
        IncomingAt is null ? new(TableField.Arrival, null, null, null) : new(TableField.Arrival, Arrival, LatestArrival, TrueArrival);
}
