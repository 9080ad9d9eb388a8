namespace Yardstep.Formats.Reading;

/// <summary>Points out containers that can be planned, but were probably mistyped.</summary>
internal static class ContainerWarnings
{
    private const int IsoLength = 11;

    public static void Check(
        string id, bool leavesBeforeItArrives, Findings findings, Place idPlace = default, Place departurePlace = default)
    {
        if (RightCheckDigit(id) is { } digit && id[^1] - '0' != digit)
        {
            findings.WarnOfOne(
                "wrong check digits", $"{SafeText.Quote(id)} has a wrong ISO 6346 check digit; it should end in {digit}.", idPlace);
        }

        if (leavesBeforeItArrives)
        {
            findings.WarnOfOne(
                "departures before their arrivals",
                $"{SafeText.Quote(id)} has its departure before its arrival, so its truck must wait.",
                departurePlace);
        }
    }

    /// <summary>The check digit for an id of three letters, U, J or Z, and seven digits. Null for any other id.</summary>
    public static int? RightCheckDigit(string id)
    {
        if (id.Length is < IsoLength or > IsoLength + 3)
            return null;
        string code = string.Concat(id.Where(c => c is not (' ' or '-'))).ToUpperInvariant();
        if (code is not [_, _, _, 'U' or 'J' or 'Z', ..] || code.Length != IsoLength
            || !code[..3].All(char.IsAsciiLetter) || !code[4..].All(char.IsAsciiDigit))
            return null;
        return code[..^1].Select((c, place) => ValueOf(c) << place).Sum() % 11 % 10;
    }

    // Letters count up from A = 10, and skip the multiples of 11.
    private static int ValueOf(char c) => char.IsAsciiDigit(c) ? c - '0' : c - 'A' + 10 + (c - 'A' + 9) / 10;
}
