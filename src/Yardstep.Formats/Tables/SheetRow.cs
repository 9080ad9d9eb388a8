namespace Yardstep.Formats.Tables;

/// <summary>A row of a text table or a sheet, as trimmed text. Empty cells at its end may be left out.</summary>
internal sealed record SheetRow(int Line, IReadOnlyList<string> Cells)
{
    public bool IsEmpty => Cells.All(cell => cell.Length == 0);

    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";
}
