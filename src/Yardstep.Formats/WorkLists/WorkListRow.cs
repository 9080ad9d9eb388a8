using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;

namespace Yardstep.Formats.WorkLists;

/// <summary>The columns of a work list that are read back. Tiers follow from the moves, and go stale when one is edited.</summary>
internal enum WorkListField
{
    Step,
    Time,
    Move,
    Container,
    Bay,
    FromStack,
    ToBay,
    ToStack,
    Done,
}

/// <summary>A row under the header of a work list.</summary>
/// <param name="Header">The header.</param>
/// <param name="Columns">The column of each field, or -1.</param>
/// <param name="Row">The row.</param>
internal sealed record WorkListRow(SheetRow Header, int[] Columns, SheetRow Row)
{
    /// <summary>A cell, or null if it is empty. NA is a fair name for a container.</summary>
    public string? this[WorkListField field] => Row[Columns[(int)field]] is var cell
        && (field == WorkListField.Container ? cell.Length > 0 : !CellText.IsPlaceholder(cell))
            ? cell
            : null;

    public Place PlaceOf(WorkListField field) => new(Row.Line, Columns[(int)field] < 0 ? null : Header[Columns[(int)field]]);
}
