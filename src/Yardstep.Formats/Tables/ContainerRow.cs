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

    /// <summary>What messages call the row.</summary>
    public string Name => Id is not null ? SafeText.Quote(Id) : IsFreeSlot ? "A row without an id" : "The container";

    /// <summary>Whether the row only shows that a slot exists.</summary>
    public bool IsFreeSlot => this is { Id: null, Stack: not null, Tier: not null, Departure: null, Arrival: null };

    /// <summary>The arrival of a container that is still to come. One that has a slot has come already.</summary>
    public string? IncomingAt => Stack is null && Tier is null ? Arrival : null;
}
