using System.IO.Compression;
using System.Xml;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>Looks over a workbook's zip archive for what must stop it from being read.</summary>
internal static class WorkbookArchive
{
    /// <returns>The unpacked size in bytes.</returns>
    public static long Check(Stream stream, Findings findings)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read);

        // An entry that understates its size gains nothing: no more than the stated size is ever unpacked.
        decimal size = archive.Entries.Sum(entry => (decimal)(ulong)entry.Length);
        if (size > InputLimits.UnpackedBytes)
            throw findings.Fatal($"Unpacked, the workbook is larger than the limit of {InputLimits.UnpackedMegabytes} MB.");
        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw findings.Fatal(archive.GetEntry("content.xml") is null
                ? "This is a zip archive, not an Excel workbook. Unpack it first."
                : "This is an OpenDocument file. Save it as xlsx or CSV.");
        }

        foreach (var entry in archive.Entries.Where(IsSheet))
        {
            if (FormulaWithoutValue(entry) is { } cell)
            {
                throw findings.Fatal($"Cell {SafeText.Quote(cell)} has a formula but no saved value, and would read as empty. "
                    + "Open the workbook in a spreadsheet program and save it.");
            }
        }

        return (long)size;
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/worksheets/", StringComparison.OrdinalIgnoreCase)
        && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    // Programs that write workbooks do not work out their formulas.
    private static string? FormulaWithoutValue(ZipArchiveEntry sheet)
    {
        using var stream = sheet.Open();
        using var xml = XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Prohibit });
        string? cell = null;
        bool isText = false, lacksValue = false, inValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    (cell, isText, lacksValue, inValue) = (xml.GetAttribute("r"), xml.GetAttribute("t") == "str", false, false);
                    break;
                case (XmlNodeType.Element, "f"):
                    lacksValue = true;
                    break;
                case (XmlNodeType.Element, "v" or "is"):
                    // A formula's result may well be the empty text.
                    (inValue, lacksValue) = (true, lacksValue && !isText);
                    break;
                case (XmlNodeType.Text, _) when inValue:
                    lacksValue = false;
                    break;
                case (XmlNodeType.EndElement, "c") when lacksValue:
                    return cell ?? "?";
            }
        }

        return null;
    }
}
