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
    string? MaxStackingWait);
