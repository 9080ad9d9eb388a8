using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Yardstep.Tests.Formats.Tables;

/// <summary>Writes small xlsx files. A cell is text, a number, a time, a date and time, or raw XML.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>What follows <c>&lt;c r="A1"</c> up to its end tag.</summary>
    public sealed record Raw(string Xml);

    public sealed record Sheet(string Name, IEnumerable<object[]> Rows, string After = "", string State = "visible");

    public static byte[] Of(params object[][] rows) => Zip(Parts([new("Sheet1", rows)]));

    /// <summary>The rows of a sample, with its times turned into cells by a function.</summary>
    public static object[][] RowsOf(string sample, Func<TimeSpan, object> timeCell) =>
    [
        .. Samples.TextOf(sample).Split('\n').Select(line => line.Split(',').Select(cell =>
            cell.Contains(':') ? timeCell(TimeSpan.Parse(cell, CultureInfo.InvariantCulture))
            : int.TryParse(cell, out int number) ? number
            : cell).ToArray()),
    ];

    public static Dictionary<string, string> Parts(Sheet[] sheets, bool from1904 = false, string format = "00", string settings = "")
    {
        var parts = sheets.Index().ToDictionary(
            sheet => $"xl/worksheets/sheet{sheet.Index}.xml",
            sheet => $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(sheet.Item.Rows.Select(Row))}</sheetData>"
                + $"{sheet.Item.After}</worksheet>");
        parts["xl/workbook.xml"] =
            $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><workbookPr date1904='{(from1904 ? 1 : 0)}'/><sheets>"
            + string.Concat(sheets.Select((sheet, i) =>
                $"<sheet name='{sheet.Name}' sheetId='{i + 1}' state='{sheet.State}' r:id='s{i}'/>"))
            + $"</sheets>{settings}</workbook>";
        parts["xl/styles.xml"] =
            $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs>"
            + string.Concat(new[] { 0, 20, 22, 14, 164, 46 }.Select(id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>"))
            + "</cellXfs></styleSheet>";
        parts["_rels/.rels"] = Links($"<Relationship Id='w' Type='{Relations}/officeDocument' Target='xl/workbook.xml'/>");
        parts["xl/_rels/workbook.xml.rels"] = Links(
            $"<Relationship Id='y' Type='{Relations}/styles' Target='styles.xml'/>"
            + string.Concat(sheets.Select((_, i) =>
                $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")));
        return parts;

        string Row(object[] cells, int row) => $"<row r='{row + 1}'>" + string.Concat(cells.Select((cell, column) =>
            cell is null or "" ? "" : $"<c r='{(char)('A' + column)}{row + 1}'{Content(cell, from1904)}</c>")) + "</row>";
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    private static string Links(string links) =>
        $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{links}</Relationships>";

    private static string Content(object cell, bool from1904) => cell switch
    {
        Raw raw => raw.Xml,
        string text => $" t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is>",
        TimeSpan time => FormattableString.Invariant($" s='1'><v>{time.TotalDays}</v>"),
        DateTime time => FormattableString.Invariant($" s='2'><v>{time.ToOADate() - (from1904 ? 1462 : 0)}</v>"),
        _ => FormattableString.Invariant($"><v>{cell}</v>"),
    };
}
