using System.Text.RegularExpressions;

namespace Yardstep.Formats.Tables;

/// <summary>What a column of an export may say about a container's size and cargo.</summary>
internal enum CargoKind
{
    None,
    Size,
    Teu,

    /// <summary>A type of any sort. Only some such columns hold size codes, or words such as "reefer".</summary>
    Type,
    Reefer,
    Temperature,
    Hazard,
}

/// <summary>Tells the columns of sizes, reefers and dangerous goods by their headers, and reads their marks.</summary>
internal static partial class CargoHeading
{
    private const int LongestHeader = 100;

    // "Over length" and "Length of stay" are no sizes, so the whole header must be made of known words.
    private const string Filler =
        "(CONTAINER|CNTR|CTR|CONT|UNIT|BOX|EQUIPMENT|EQUIP|EQP|EQ|CARGO|NOMINAL|TYPE|TP|CODE|GROUP|HEIGHT|AND|IN|ID|6346)";

    private const string SizeWord = "(SIZE|SZ|LENGTH|LEN|ISO|FEET|FOOT|FT)";

    private static readonly string[] ReeferWords = ["REEFER", "REEFERS", "REEF", "RFR", "RF", "REFRIGERATED"];
    private static readonly string[] TemperatureWords = ["TEMP", "TEMPERATURE", "SETPOINT", "SETTEMP", "REEFERTEMP"];
    private static readonly string[] HazardWords = ["IMDG", "IMO", "HAZ", "HAZMAT", "HAZARD", "HAZARDS", "HAZARDOUS", "DANGEROUS", "DG"];
    private static readonly string[] ShipWords = ["VESSEL", "VSL", "SHIP"];

    public static CargoKind KindOf(string header)
    {
        if (header.Length > LongestHeader)
            return CargoKind.None;
        string key = Heading.KeyOf(header);
        string[] words = [key, .. Heading.WordsOf(header)];
        return SizeHeader().IsMatch(key) ? CargoKind.Size
            : key is "TEU" or "TEUS" ? CargoKind.Teu
            : TypeHeader().IsMatch(key) && key.Contains("TYPE", StringComparison.Ordinal) ? CargoKind.Type
            : words.Any(TemperatureWords.Contains) ? CargoKind.Temperature
            : words.Any(ReeferWords.Contains) ? CargoKind.Reefer
            : (words.Any(HazardWords.Contains) || HazardHeader().IsMatch(key)) && !words.Any(ShipWords.Contains) ? CargoKind.Hazard
            : CargoKind.None;
    }

    /// <summary>Whether a cell that is not empty marks a reefer. 0 denies a flag, but is a temperature like any other.</summary>
    public static bool MarksReefer(CargoKind kind, string cell) => kind switch
    {
        CargoKind.Size or CargoKind.Type => SizeCode.Parse(cell)?.IsReefer ?? SizeCode.NamesReefer(cell),
        CargoKind.Temperature => Temperature().IsMatch(cell) || CellText.YesOrNo(cell) == true,
        CargoKind.Reefer => !IsDenial(cell),
        _ => false,
    };

    /// <summary>Whether a cell that is not empty marks dangerous goods. An IMO number of seven digits is a ship's.</summary>
    public static bool MarksHazard(CargoKind kind, string cell) => kind switch
    {
        CargoKind.Type => HazardWords.Contains(cell, StringComparer.OrdinalIgnoreCase),
        CargoKind.Hazard => !IsDenial(cell) && !(cell.Length == 7 && cell.All(char.IsAsciiDigit)),
        _ => false,
    };

    private static bool IsDenial(string cell) => CellText.YesOrNo(cell) == false || CellText.Number(cell) == 0 || Denial().IsMatch(cell);

    [GeneratedRegex($@"^{Filler}*{SizeWord}({Filler}|{SizeWord})*\z")]
    private static partial Regex SizeHeader();

    [GeneratedRegex($@"^{Filler}+\z")]
    private static partial Regex TypeHeader();

    [GeneratedRegex(@"^(UN|UNDG|IMDG|IMO|DG|HAZ)(NO|NR|NBR|NUM|NUMBER|CODE|CLASS)?S?\z")]
    private static partial Regex HazardHeader();

    [GeneratedRegex(@"^[-+−–]?\s?[.,]?[0-9]")]
    private static partial Regex Temperature();

    [GeneratedRegex(@"^((no|non|not)[- ].*|non(dg|haz)|nor|dry|off)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Denial();
}
