using System.Text.RegularExpressions;

namespace Yardstep.Formats.Reading;

/// <summary>Tells a file's format from its content. Its name is never looked at.</summary>
internal static partial class FormatDetector
{
    private const int CharactersLookedAt = 65_536;

    /// <summary>An xlsx workbook is a zip archive; an older or a locked one is a compound file.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        IsZip(bytes) || bytes.StartsWith<byte>([0xD0, 0xCF, 0x11, 0xE0]);

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\u0003\u0004"u8);

    /// <summary>The refusal of a format that terminal systems export and that is not read, or null for any other text.</summary>
    public static string? ForeignFormatOf(string text)
    {
        const string SaveAgain = ", whatever its name says. Open it in a spreadsheet program, and save it as xlsx or CSV.";
        const string ExportAgain = ". Export the yard as a table with a row for each container, in CSV or xlsx.";
        string head = HeadOf(text);
        return Edifact().IsMatch(head) ? "This is an EDIFACT message, which is not read" + ExportAgain
            : !Markup().IsMatch(head) ? null
            : head.Contains("schemas-microsoft-com:office:spreadsheet", StringComparison.Ordinal)
                ? "This is an XML Spreadsheet 2003" + SaveAgain
            : Html().IsMatch(head) ? "This is an HTML page" + SaveAgain
            : "This is an XML file, which is not read" + ExportAgain;
    }

    public static InputFormat OfText(string text)
    {
        string head = HeadOf(text);
        if (JsonStart().IsMatch(head))
            return InputFormat.Json;

        // The second line counts too, since a table's title may look like a benchmark file's first.
        var lines = WordLine.Split(head).Take(8).ToList();
        if (lines.Any(line => FirminoStack().IsMatch(line.Text)) && FirminoSize().IsMatch(lines[0].Text))
            return InputFormat.Firmino;
        if (lines.Count == 0 || lines.Count > 1 && !IsNumber(lines[1].Words[0]))
            return InputFormat.Csv;
        return lines[0].Words switch
        {
            { Length: 2 } words when words.All(IsNumber) => InputFormat.CasertaVoss,
            { Length: 3 } words when words.All(IsNumber) => InputFormat.JinTanaka,
            { Length: 6 } words when words.Skip(1).All(IsNumber) => InputFormat.LeeLee,
            _ => InputFormat.Csv,
        };
    }

    private static string HeadOf(string text) => text.Length > CharactersLookedAt ? text[..CharactersLookedAt] : text;

    private static bool IsNumber(string word) => word.All(char.IsAsciiDigit);

    [GeneratedRegex(@"\A(?>\s+|//[^\r\n]*|/\*[\s\S]*?\*/)*(\{|\[\s*[\[\]{""]|/\*)")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A\s*(UNA.{6}\s*UNB|UNB\+|UNH\+)")]
    private static partial Regex Edifact();

    [GeneratedRegex(
        @"\A\s*(<(\?xml|!doctype|!--|html|head|body|meta|style|div|table|workbook)|MIME-Version:)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Markup();

    [GeneratedRegex(@"<(html|table|!doctype html)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Html();

    [GeneratedRegex(@"^(label|width|height|tiers|stacks|containers)\s*:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FirminoSize();

    [GeneratedRegex(@"^stack\s*[0-9]+\s*:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FirminoStack();
}
