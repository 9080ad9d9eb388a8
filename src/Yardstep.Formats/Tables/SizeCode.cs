using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Tables;

/// <summary>A container's size as exports write it: 20, 40', 40HC, or a size and type code of ISO 6346 such as 45R1 or 2200.</summary>
/// <param name="Length">Its length in words, such as "40 ft".</param>
/// <param name="IsReefer">Whether its type is a refrigerated one.</param>
internal readonly partial record struct SizeCode(string Length, bool IsReefer = false)
{
    public const string Forms = "20, 40', 40HC, 22G1 or 4510";

    private const int LongestCode = 40;

    public static SizeCode? Parse(string cell)
    {
        if (cell.Length > LongestCode)
            return null;
        string code = CellText.Label(CellText.Narrow(cell)).ToUpperInvariant();

        // 45G1 and 45GP are 40 foot long and high, but 45HC is 45 foot long.
        if (Iso().Match(code) is { Success: true } iso)
            return new(LengthOf(code[0]), iso.Groups["type"].ValueSpan is ['R' or '3', _] or "HR");
        return InFeet().Match(code) is { Success: true } plain
            ? new(Feet(plain.Groups["feet"].Value), plain.Groups["type"].Captures.Any(type => NamesReefer(type.Value)))
            : null;
    }

    public static SizeCode? OfTeu(string cell) => CellText.Number(cell) * 20 is (10 or 20 or 30 or 40 or 45) and { } feet
        ? new(Feet(feet.ToString("0", CultureInfo.InvariantCulture)))
        : null;

    public static bool NamesReefer(string type) =>
        type.ToUpperInvariant() is "R" or "RF" or "RH" or "RE" or "RT" or "RS" or "RQ" or "RC" or "HR" or "REF" or "RFR" or "HCRF"
            or "REEFER" or "REFRIGERATED";

    private static string Feet(string number) => $"{number} ft";

    // The code of 1984 had 9 for all above 40 foot. A to F and K are swap bodies, whose lengths are not whole feet.
    private static string LengthOf(char code) => code switch
    {
        >= '1' and <= '4' => Feet($"{code}0"),
        'L' or '5' or '9' => Feet("45"),
        'G' => Feet("41"),
        'H' => Feet("43"),
        'M' => Feet("48"),
        'N' => Feet("49"),
        'P' => Feet("53"),
        _ => $"length {code}",
    };

    [GeneratedRegex("""
        ^ (?: (?: [1-5A-HK-NP][0-9] | [1-5L][C-FL-NP] ) [ ]? (?<type> [ABGHKNPRSTUVW][0-9] )
            | [1-4L-NP][0-9] (?<type> GP | VH | B[UK] | SN | R[ETS] | H[RI] | UT | P[LFCS] | T[NDG] | AS )
            | [24L][25] (?<type> [GRU][A-D] )
            | [1-49][0-9] (?<type> [0-9]{2} )
            | 2[25] | 4[23] | L[25] ) \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Iso();

    [GeneratedRegex("""
        ^ (?: (?<type> [A-Z]{1,6} ) [-/ ]? )? (?<feet> 10 | 20 | 30 | 40 | 45 | 48 | 53 ) [- ]? (?: ['′’´`"] | FT\.? | FEET | FOOT )?
        (?: [-/ ]* (?<type> (?>[A-Z]+) ) )* (?: [ ]? (?: 86 | 96 | 8'6"? | 9'6"? ) )? \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex InFeet();
}
