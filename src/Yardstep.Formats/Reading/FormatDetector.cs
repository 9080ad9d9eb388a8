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

    public static InputFormat OfText(string text)
    {
        string head = text.Length > CharactersLookedAt ? text[..CharactersLookedAt] : text;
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

    private static bool IsNumber(string word) => word.All(char.IsAsciiDigit);

    [GeneratedRegex(@"\A(?>\s+|//[^\r\n]*|/\*[\s\S]*?\*/)*(\{|\[\s*[\[\]{""]|/\*)")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^(tiers|stacks|containers)\s*:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FirminoSize();

    [GeneratedRegex(@"^stack\s*[0-9]+\s*:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FirminoStack();
}
