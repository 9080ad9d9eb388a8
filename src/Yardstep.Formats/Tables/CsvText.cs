using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Yardstep.Formats.Tables;

/// <summary>Writes a table that is fit to open in a spreadsheet.</summary>
internal static partial class CsvText
{
    /// <param name="headers">The names of the columns.</param>
    /// <param name="rows">Each row's cells: text, a number, or null if it is empty.</param>
    /// <param name="separator">What stands between the cells.</param>
    public static string Of(IReadOnlyList<string> headers, IEnumerable<IEnumerable<object?>> rows, char separator)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var writer = Sep.New(separator).Writer(options => options with { Escape = true }).To(text))
        {
            writer.Header.Add(headers);
            foreach (var cells in rows)
            {
                using var row = writer.NewRow();
                foreach (var (header, cell) in headers.Zip(cells))
                    row[header].Set(FormulaStart().Replace(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "", "'"));
            }
        }

        return text.ToString();
    }

    // An apostrophe keeps a spreadsheet from running the cell. One that splits at another separator starts a cell there too.
    [GeneratedRegex("""(?<=^|[;,])(?=[\s"]*[-=+@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}
