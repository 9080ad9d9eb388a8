namespace Yardstep.Formats.Tables;

/// <summary>The cells of a row that give its container a rule or a price, still as text, and what the row says of its cargo.</summary>
internal sealed record RuleCells(
    string? AllowedStacks,
    string? MaxTier,
    string? Group,
    string? TopOnly,
    string? DelayWeight,
    string? Overtaken,
    string? Length,
    bool IsReefer,
    bool IsHazard)
{
    public const int Count = 9;

    public static RuleCells None { get; } = Unpack(new string?[Count]);

    public static RuleCells Unpack(ReadOnlySpan<string?> cells) =>
        new(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6], cells[7] is not null, cells[8] is not null);

    public string?[] Pack() =>
        [AllowedStacks, MaxTier, Group, TopOnly, DelayWeight, Overtaken, Length, IsReefer ? "y" : null, IsHazard ? "y" : null];
}
