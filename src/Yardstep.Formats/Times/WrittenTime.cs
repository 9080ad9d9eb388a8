using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Times;

/// <summary>A clock time as someone wrote it. It is read the same way under every locale and time zone.</summary>
internal readonly partial record struct WrittenTime(TimeSpan TimeOfDay, WrittenDate? Date = null, TimeSpan? Offset = null)
{
    public const string Forms = "09:15, 9:15 PM, 2026-12-21 09:15, 21.12.2026 09:15 or 2026-12-21T09:15+01:00";

    public const int LongestText = 80;

    private static readonly TimeSpan LongestLikelyRange = TimeSpan.FromHours(12);

    /// <summary>Whether its offset could also be the end of a long range, as in 09:15-05:00.</summary>
    public bool MayBeRange { get; private init; }

    /// <summary>Whether it has an offset behind UTC but no seconds, and so at least the look of a range.</summary>
    public bool HasBareOffset { get; private init; }

    /// <summary>For an end of an appointment, how much of that is known to follow. Null for a time at which something comes.</summary>
    public TimeSpan? Lasts { get; init; }

    public static WrittenTime Parse(string text) =>
        TryParse(text, out var time) ? time : throw new FormatException($"'{text}' is not a time. Write it like {Forms}.");

    /// <param name="text">The time as it is written.</param>
    /// <param name="time">What it means.</param>
    /// <param name="usualOffset">The offset of the times around it. A dated time that ends in it is no range.</param>
    public static bool TryParse(string text, out WrittenTime time, TimeSpan? usualOffset = null)
    {
        time = default;
        return text.Length <= LongestText && (TryParsePunctuated(text, usualOffset, out time) || TryParseStamp(text, out time));
    }

    /// <summary>Whether a text has the form of two times, such as 09:00-12:00.</summary>
    public static bool LooksLikeRange(string text) => text.Length <= LongestText && Range().IsMatch(text);

    public static TimeSpan WithinDay(TimeSpan time) =>
        new((time.Ticks % TimeSpan.TicksPerDay + TimeSpan.TicksPerDay) % TimeSpan.TicksPerDay);

    private static bool TryParsePunctuated(string text, TimeSpan? usualOffset, out WrittenTime time)
    {
        time = default;
        var match = Pattern().Match(text);
        if (!match.Success || TimeOfDayIn(match) is not { } timeOfDay || !TryReadOffset(match, out var offset))
            return false;

        string rest = $"{text.AsSpan(0, match.Index)} {text.AsSpan(match.Index + match.Length)}".Trim();
        var date = rest.Length == 0 ? null : WrittenDate.Parse(rest);
        if (date is null && rest.Length > 0)
            return false;

        // On its own, 9.15 may as well be a decimal number.
        if (match.Groups["dot"].Success && date is null && !match.Groups["half"].Success && !match.Groups["s"].Success)
            return false;

        // 09:00-12:00 and 21:00-01:00 are appointments. Only a program writes seconds, UTC, ISO's T or " -0500" for one time.
        bool isBare = match.Groups["sign"].ValueSpan is "-" or "−" && !match.Groups["s"].Success && !match.Groups["utc"].Success;
        bool mayBeRange = isBare && text.AsSpan(0, match.Index) is not [.., >= '0' and <= '9', 'T' or 't']
            && !(SpacedOffset().IsMatch(match.ValueSpan) && (date is not null || -offset <= timeOfDay));
        bool isRange = mayBeRange && (-offset > timeOfDay || WithinDay(-offset!.Value - timeOfDay) <= LongestLikelyRange);
        if (isRange && (date is null || offset != usualOffset))
            return false;
        time = new(timeOfDay, date, offset) { MayBeRange = mayBeRange, HasBareOffset = isBare };
        return true;
    }

    /// <summary>Reads a time that is only digits. After a date those cannot be a step: 26-Dec-21 0915, or 202612210915.</summary>
    private static bool TryParseStamp(string text, out WrittenTime time)
    {
        time = default;
        var match = Stamp().Match(text);
        if (!match.Success || TimeOfDayIn(match) is not { } timeOfDay || WrittenDate.Parse(match.Groups["date"].Value) is not { } date)
            return false;

        // Terminal systems that stamp like this often put the year first, even beside a month's name.
        bool namesMonth = match.Groups["date"].Value.Any(char.IsAsciiLetter);
        time = new(timeOfDay, namesMonth && date.YearFirst != date.DayFirst ? date with { Rival = DateOrder.YearFirst } : date);
        return true;
    }

    private static TimeSpan? TimeOfDayIn(Match match)
    {
        int hour = Number(match, "h"), minute = Number(match, "m"), second = Number(match, "s");
        if (match.Groups["half"] is { Success: true } half)
        {
            if (hour > 12)
                return null;
            hour = hour % 12 + (half.ValueSpan[0] is 'p' or 'P' ? 12 : 0);
        }

        long ticks = long.Parse(match.Groups["f"].Value.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture);
        var time = new TimeSpan(hour, minute, second) + new TimeSpan(ticks);
        return minute < 60 && second < 60 && time <= TimeSpan.FromDays(1) ? time : null;
    }

    private static bool TryReadOffset(Match match, out TimeSpan? offset)
    {
        var size = new TimeSpan(Number(match, "oh"), Number(match, "om"), 0);
        offset = match.Groups["sign"].Success ? (match.Groups["sign"].ValueSpan is "+" ? size : -size)
            : match.Groups["utc"].Success ? TimeSpan.Zero
            : null;
        return size <= TimeSpan.FromHours(14) && Number(match, "om") < 60;
    }

    private static int Number(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("""
        (?<![0-9./:+-])
        (?: (?<h>[0-9]{1,2}) [:h] (?<m>[0-9]{2}) (?: : (?<s>[0-9]{2}) (?: [.,] (?<f>[0-9]{1,9}) )? )?
          | (?<h>[0-9]{1,2}) (?<dot>\.) (?<m>[0-9]{2}) (?: \. (?<s>[0-9]{2}) )? (?= \s* (?: [ap]\.?\s?m\.? )? $ )
          | (?<=[0-9]{8}T) (?<h>[0-9]{2}) (?<m>[0-9]{2}) (?<s>[0-9]{2})?
          | (?<h>[0-9]{1,2}) (?= \s* [ap]\.?\s?m\b ) )
        (?: \s* (?<half>[ap]) \.?\s?m\b\.? | \s* (?: h | hrs | uhr ) \b )?
        (?: \s* (?<utc> z | utc | gmt ) \b )?
        (?: \s* (?<sign>[-+−]) (?<oh>[0-9]{1,2}) (?: :? (?<om>[0-9]{2}) )? )?
        (?![0-9:])
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();

    [GeneratedRegex("""
        ^ (?: (?<date> (?:19|20)[0-9]{6} ) (?<h>[0-9]{2}) | (?<date> .*[0-9a-z] ) ,? \s+ (?<h>[0-9]{1,2}) )
        (?<m>[0-9]{2}) (?<s>[0-9]{2})? (?: [.,] 0{1,2} )? \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Stamp();

    [GeneratedRegex(@"\s[-−][0-9]{4}\z")]
    private static partial Regex SpacedOffset();

    [GeneratedRegex("""
        (?: [0-9] [:h] [0-9]{2} | (?: ^ | \s ) [0-9]{1,2} \.? [0-9]{2} | [0-9] \s* [ap]m ) (?: \s* [ap]m )?
        \s* (?: [-−–—~] | to ) \s* [0-9]{1,2} (?: [:.h]? [0-9]{2} ){0,2} (?: \s* [ap]m )? \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Range();
}
