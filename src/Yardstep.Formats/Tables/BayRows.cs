using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>The rows of one bay of a table.</summary>
/// <param name="block">The block, as its first row spells it.</param>
/// <param name="bay">The bay, likewise.</param>
internal sealed class BayRows(string? block, string? bay)
{
    public string? Block => block;

    public string? Bay => bay;

    public PackedRows Rows { get; private set; } = new();

    /// <summary>Whether any of its rows has a stack.</summary>
    public bool HasSlots { get; set; }

    /// <summary>The errors of rows that may belong to this bay or to another.</summary>
    public List<(string Cause, Place Place)> Problems { get; } = [];

    /// <summary>The even bays on either side of an odd one. By custom those hold the 40-foot boxes that reach into it.</summary>
    public IReadOnlyList<BayRows> Neighbours { get; set; } = [];

    public BayRows WithoutBlock() => new(null, bay) { Rows = Rows };

    public void Edit(Func<ContainerRow, ContainerRow> edit)
    {
        var edited = new PackedRows();
        foreach (var row in Rows.Unpack())
            edited.Add(edit(row));
        Rows = edited;
    }

    /// <summary>Takes in the rows of another, and keeps the order of the table.</summary>
    public void Join(BayRows other)
    {
        var all = new PackedRows();
        foreach (var row in Rows.Unpack().Concat(other.Rows.Unpack()).OrderBy(row => row.Line))
            all.Add(row);
        (Rows, HasSlots) = (all, HasSlots || other.HasSlots);
    }
}
