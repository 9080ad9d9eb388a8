using System.Globalization;

namespace Yardstep.Formats.Tables;

/// <summary>A row of a text table or a sheet, as trimmed text. Empty cells at its end may be left out.</summary>
internal sealed record SheetRow(int Line, IReadOnlyList<string> Cells)
{
    public bool IsInWorkbook { get; init; }

    /// <summary>By column, the word that a number's format shows after it, such as the h of "2 h".</summary>
    public IReadOnlyDictionary<int, string>? Units { get; init; }

    /// <summary>In a text table, the longest quoted cell that runs over several lines, as it was written.</summary>
    public string? CellOverLines { get; init; }

    public bool IsEmpty => Cells.All(cell => cell.Length == 0);

    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";

    /// <summary>What a spreadsheet calls a cell, such as D2.</summary>
    public string NameOf(int column) => LettersOf(column) + Line.ToString(CultureInfo.InvariantCulture);

    private static string LettersOf(int column) => (column < 26 ? "" : LettersOf(column / 26 - 1)) + (char)('A' + column % 26);
}
