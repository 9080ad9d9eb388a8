using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>What all the bays of a table share.</summary>
/// <param name="Header">Its columns.</param>
/// <param name="Timeline">Its clock.</param>
/// <param name="Faults">By line, the cells that hold no usable value.</param>
internal sealed record Table(TableHeader Header, Timeline Timeline, Dictionary<int, List<(string Cause, Place Place)>> Faults)
{
    /// <summary>The name of its sheet, where a block is read from a workbook of several.</summary>
    public string? Sheet { get; init; }

    public Place PlaceOf(TableField field, ContainerRow row) => Header.PlaceOf(field, row.Line);
}
