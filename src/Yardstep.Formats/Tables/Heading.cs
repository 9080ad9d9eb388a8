using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Tables;

/// <summary>What a column's header says that it holds.</summary>
/// <param name="Field">The field, if the header is a known name for one.</param>
/// <param name="Stem">That name, without suffixes such as "date" and "time".</param>
/// <param name="Rank">The lower wins among headers for one field: 0 for its own name, 1 a synonym, 2 a loose one.</param>
/// <param name="IsDate">Whether it is the date that goes with a column of times.</param>
/// <param name="Unit">The unit that it names.</param>
internal sealed partial record Heading(TableField? Field, string? Stem, int Rank, bool IsDate, WaitUnit? Unit)
{
    public const int LooseRank = 2;

    public const int LongestHeader = 100;

    // Suffixes overlap, as "mins" does with "min" and "s", so without a limit the ways to drop them would multiply.
    private const int MostSuffixes = 4;

    private static readonly FrozenDictionary<string, (TableField Field, int Rank)> Names = new (TableField Field, string Ranks)[]
    {
        (TableField.Container, "container | unit cntr ctr cont box equipment | id name"),
        (TableField.Stack, "stack | row column col pile yardrow | lane"),
        (TableField.Tier, "tier | level layer yardtier | height"),
        (TableField.Departure, "departure | pickup appointment appt depart departs dep retrieval collection truckappointment "
            + "truckarrival trucketa pickupappointment | truck etd due priority gateout out"),
        (TableField.Arrival, "arrival | discharge arrive arrives arr incoming | eta stacking"),
        (TableField.MaxWait, "maxwait | longestwait maxretrievaldelay maxretrievalwait longestretrievalwait maxdelay "
            + "maxtruckwait longesttruckwait maxpickupwait waitlimit | wait"),
        (TableField.MaxStackingWait, "maxstackingwait | longeststackingwait maxstackingdelay maxstackwait maxdischargewait "
            + "maxarrivalwait stackingwaitlimit | stackingwait"),
        (TableField.Bay, "bay | yardbay"),
        (TableField.Block, "block | yardblock"),
        (TableField.Position, "position | pos location yardposition yardlocation yardslot currentposition | slot"),

        // An export's own "Group" or "Max tier" means something else, and must not change its plan.
        (TableField.AllowedStacks, "yardstepallowedstacks"),
        (TableField.MaxTier, "yardstepmaxtier"),
        (TableField.Group, "yardstepgroup"),
        (TableField.TopOnly, "yardsteptoponly"),
        (TableField.DelayWeight, "yardstepdelayweight"),
        (TableField.Overtaken, "yardstepovertaken"),
    }
    .SelectMany(entry => entry.Ranks.Split('|').SelectMany((names, rank) =>
        names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => KeyValuePair.Create(name, (entry.Field, rank)))))
    .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly string[] NameSuffixes = ["number", "num", "nbr", "nr", "no", "id", "name", "label", "code"];

    private static readonly string[] TimeSuffixes =
    [
        "time", "date", "day", "and", "at", "slot", "utc", "local", "hhmm", "minutes", "mins", "min", "hours", "hrs", "h",
        "seconds", "secs", "sec", "s", "steps", "step", "in",
    ];

    /// <summary>Whether it has brackets that name no known unit.</summary>
    public bool HasUnknownUnit { get; private init; }

    /// <summary>What two spellings of a header share: its letters and digits, in one case.</summary>
    public static string KeyOf(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public static string WithoutBrackets(string header) => Brackets().Replace(header, "");

    /// <summary>The words of a header in capitals, also where only a change of case parts them.</summary>
    public static IEnumerable<string> WordsOf(string header) => Words().Matches(header).Select(word => word.Value.ToUpperInvariant());

    public static Heading Of(string header)
    {
        if (header.Length > LongestHeader)
            return new(null, null, 0, false, null);

        string whole = KeyOf(header);
        bool isDate = (Has("DATE") || Has("DAY")) && !Has("TIME");
        var unit = WordsOf(header).Skip(1).Select(Duration.UnitNamed).LastOrDefault(named => named is not null)
            ?? (Has("MMSS") && !Has("HMM") ? WaitUnit.MinutesAndSeconds : Duration.UnitNamed(UnitAtEnd().Match(whole).Value));
        string key = KeyOf(WithoutBrackets(header))
            .Replace("MAXIMUM", "MAX", StringComparison.Ordinal)
            .Replace("WAITING", "WAIT", StringComparison.Ordinal);
        var name = Find(key, NameSuffixes, times: false) ?? Find(key, TimeSuffixes, times: true);
        string? stem = name?.Stem switch { "APPT" => "APPOINTMENT", "DEP" => "DEPARTURE", "ARR" => "ARRIVAL", var other => other };
        return new(name?.Field, stem, name?.Rank ?? 0, isDate, unit)
        {
            HasUnknownUnit = unit is null && !Has("HMM") && Brackets().IsMatch(header),
        };

        bool Has(string part) => whole.Contains(part, StringComparison.Ordinal);
    }

    // Each kind of field takes only its own suffixes, so that "Stack time" is not a stack and "Pickup no" is not a time.
    private static (TableField Field, string Stem, int Rank)? Find(string key, string[] suffixes, bool times, int dropped = 0)
    {
        if (Names.TryGetValue(key, out var name)
            && times == name.Field is TableField.Departure or TableField.Arrival or TableField.MaxWait or TableField.MaxStackingWait)
            return (name.Field, key, name.Rank);
        return suffixes.Where(suffix => dropped < MostSuffixes && key.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            .Select(suffix => Find(key[..^suffix.Length], suffixes, times, dropped + 1))
            .FirstOrDefault(found => found is not null);
    }

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"(HOURS|HRS|SECONDS|SECS|DAYS|STEPS)\z")]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Words();
}
