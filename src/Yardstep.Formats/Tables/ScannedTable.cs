using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>The rows of a text or a sheet, sorted into bays, before their times are put on a clock.</summary>
/// <param name="Place">What messages call it.</param>
/// <param name="Header">Its columns.</param>
/// <param name="Faults">By line, the cells that hold no usable value.</param>
/// <param name="Bays">Its bays, each with its label and its other name.</param>
/// <param name="Findings">What has been found wrong with the table as a whole.</param>
internal sealed record ScannedTable(
    string Place,
    TableHeader Header,
    Dictionary<int, List<(string Cause, Place Place)>> Faults,
    List<(BayRows Rows, string? Label, string? Alias)> Bays,
    Findings Findings)
{
    /// <summary>The name of its sheet, if the workbook has several.</summary>
    public string? Sheet { get; init; }

    public IEnumerable<ContainerRow> Rows => Bays.SelectMany(bay => bay.Rows.Rows.Unpack());
}
