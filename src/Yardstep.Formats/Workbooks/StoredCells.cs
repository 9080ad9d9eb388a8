using System.Globalization;
using System.Xml;

namespace Yardstep.Formats.Workbooks;

/// <summary>A cell as a sheet's XML has it.</summary>
/// <param name="Type">Its <c>t</c> attribute: d for an ISO date, e for an error, s for a shared string, and so on.</param>
/// <param name="Text">Its value, or null if none is saved.</param>
/// <param name="HasFormula">Whether a formula gives that value.</param>
internal readonly record struct StoredCell(string? Type, string? Text, bool HasFormula);

/// <summary>Goes through a sheet's XML a row at a time, in step with ExcelDataReader.</summary>
internal sealed class StoredCells(XmlReader xml) : IDisposable
{
    private readonly Dictionary<int, StoredCell> cells = [];

    // The row on whose start tag the reader waits.
    private int line;

    /// <summary>The cells of a row by column, valid until the next call. Rows must be asked for in order.</summary>
    public IReadOnlyDictionary<int, StoredCell> Row(int wanted)
    {
        cells.Clear();
        while (line <= wanted)
            ReadToNextRow(keep: line == wanted);
        return cells;
    }

    public void Dispose() => xml.Dispose();

    private void ReadToNextRow(bool keep)
    {
        int column = -1;
        bool inValue = false, inPhonetics = false;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    line = int.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out int number) ? number : line + 1;
                    return;
                case (XmlNodeType.Element, "c") when keep:
                    column = ColumnOf(xml.GetAttribute("r")) ?? column + 1;
                    cells[column] = new(xml.GetAttribute("t"), null, false);
                    break;
                case (XmlNodeType.Element, "f") when xml.Depth == 4 && column >= 0:
                    cells[column] = cells[column] with { HasFormula = true };
                    break;
                case (XmlNodeType.Element, "v" or "t") when column >= 0 && !inPhonetics:
                    inValue = !xml.IsEmptyElement;
                    Append("");
                    break;
                case (XmlNodeType.Element or XmlNodeType.EndElement, "rPh"):
                    inPhonetics = xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace, _) when inValue:
                    Append(xml.Value);
                    break;
                case (XmlNodeType.EndElement, _):
                    inValue = false;
                    break;
            }
        }

        line = int.MaxValue;

        void Append(string text) => cells[column] = cells[column] with { Text = cells[column].Text + text };
    }

    private static int? ColumnOf(string? reference) =>
        reference?.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => 26 * sum + char.ToUpperInvariant(letter) - 'A' + 1)
            is > 0 and int number ? number - 1 : null;
}
