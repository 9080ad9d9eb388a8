using Yardstep.Formats.Blocks;

namespace Yardstep.Formats.Tables;

/// <summary>Some rows of a block that name the same bay, or none.</summary>
/// <param name="Table">What they are read by.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Name">The bay, if they name one.</param>
internal sealed record BayPart(Table Table, BayRows Rows, BayName? Name);

/// <summary>The rows of one block of a yard.</summary>
/// <param name="area">What its block column or its sheet calls it, if anything.</param>
/// <param name="prefix">What stands before the numbers of its bays.</param>
internal sealed class BlockRows(string? area, string prefix)
{
    public string? Area => area;

    public string Prefix => prefix;

    public string? Label => area is null ? prefix == "" ? null : prefix : prefix == "" ? area : $"{area}/{prefix}";

    /// <summary>By number, the rows of each bay. A block of one bay needs no number.</summary>
    public SortedDictionary<int, List<BayPart>> Bays { get; } = [];

    /// <summary>The incoming containers that may go to any of its bays.</summary>
    public List<BayPart> ForAnyBay { get; } = [];

    /// <summary>The names of its bays, from the first to the last.</summary>
    public string Range => RangeOf(Bays.Keys);

    public string RangeOf(IEnumerable<int> bays) => BayRange.Format([.. bays.Select(number => NameOf(number) ?? "")]);

    public string? NameOf(int number) => Bays[number].Find(part => part.Name is not null)?.Name?.Label;

    public void Add(BayPart part, int number)
    {
        Bays.TryAdd(number, []);
        Bays[number].Add(part);
    }
}
