using System.IO.Compression;
using System.Xml;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Workbooks;

/// <summary>A workbook's zip archive, for what ExcelDataReader does not tell: its size, and its cells as they are stored.</summary>
internal sealed class WorkbookArchive : IDisposable
{
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> sheets = [];

    public WorkbookArchive(Stream stream, Findings findings)
    {
        archive = new ZipArchive(stream, ZipArchiveMode.Read);

        // An entry that understates its size gains nothing: no more than the stated size is ever unpacked.
        if (archive.Entries.Sum(entry => (decimal)(ulong)entry.Length) > InputLimits.UnpackedBytes)
            throw findings.Fatal($"Unpacked, the workbook is larger than the limit of {InputLimits.UnpackedMegabytes} MB.");
        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw findings.Fatal(archive.GetEntry("content.xml") is null
                ? "This is a zip archive, not an Excel workbook. Unpack it first."
                : "This is an OpenDocument file. Save it as xlsx or CSV.");
        }

        FindSheets();
    }

    /// <summary>Whether its writer asks for every formula to be calculated on opening, as one does that cannot calculate.</summary>
    public bool AwaitsCalculation { get; private set; }

    public static XmlReader XmlOf(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });

    /// <summary>Null if the sheet is not stored as XML.</summary>
    public StoredCells? CellsOf(string sheet) => sheets.TryGetValue(sheet, out var part) ? new(XmlOf(part)) : null;

    public void Dispose() => archive.Dispose();

    private void FindSheets()
    {
        Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in archive.Entries)
            parts.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        string path = Links(parts, "_rels/.rels", "").Values.FirstOrDefault(IsWorkbookPart) ?? "xl/workbook.xml";
        if (!parts.TryGetValue(path, out var workbook))
            return;

        string folder = path[..(path.LastIndexOf('/') + 1)];
        var links = Links(parts, $"{folder}_rels/{path[folder.Length..]}.rels", folder);
        using var xml = XmlOf(workbook);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "calcPr" })
                AwaitsCalculation = xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "sheet" } && xml.GetAttribute("name") is { } name
                && links.TryGetValue(LinkOf(xml), out string? target) && parts.TryGetValue(target, out var part))
                sheets.TryAdd(name, part);
        }

        static bool IsWorkbookPart(string path) => path.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase);
    }

    // The attribute's namespace differs between the editions of the standard.
    private static string LinkOf(XmlReader element)
    {
        while (element.MoveToNextAttribute())
        {
            if (element.LocalName == "id")
                return element.Value;
        }

        return "";
    }

    /// <summary>The path of each part that a file of relationships links to, by its id.</summary>
    private static Dictionary<string, string> Links(Dictionary<string, ZipArchiveEntry> parts, string path, string folder)
    {
        Dictionary<string, string> links = [];
        using var xml = parts.TryGetValue(path, out var part) ? XmlOf(part) : null;
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.GetAttribute("Id") is { } id && xml.GetAttribute("Target") is { } target)
                links[id] = target is ['/', .. var fromRoot] ? fromRoot : folder + target;
        }

        return links;
    }
}
