using System.Text.RegularExpressions;

namespace Yardstep.Formats.Tables;

/// <summary>A header that names a part of an appointment, such as "Slot start", "Latest arrival" or "Actual time".</summary>
/// <param name="Part">Which part.</param>
/// <param name="Field">The departure or the arrival, or null if it does not say.</param>
internal sealed partial record AppointmentHeading(AppointmentPart Part, TableField? Field)
{
    private const string OwnPrefix = "YARDSTEP";

    // "Gate in" is missing, since in an export that is when the container came into the yard.
    private static readonly (AppointmentPart Part, string Word)[] Words =
    [
        .. new (AppointmentPart Part, string Words)[]
        {
            (AppointmentPart.Opening, "EARLIEST STARTS START FROM BEGINS BEGIN OPENS OPEN"),
            (AppointmentPart.Closing, "LATEST ENDS END UNTIL TILL TO CLOSES CLOSE"),
            (AppointmentPart.TrueTime, "TRUE ACTUAL ANNOUNCED"),
            (AppointmentPart.Whole, "TIMEWINDOW WINDOW TIMESLOT"),
        }
        .SelectMany(entry => entry.Words.Split(' ').Select(word => (entry.Part, word))),
    ];

    /// <summary>Whether it starts with yardstep_, and so is surely meant for us.</summary>
    public bool IsOwn { get; private init; }

    public static AppointmentHeading? Of(string header) =>
        header.Length > Heading.LongestHeader ? null
        : OfKey(Heading.KeyOf(header)) ?? OfKey(Heading.KeyOf(Heading.WithoutBrackets(header)));

    private static AppointmentHeading? OfKey(string key)
    {
        bool isOwn = key.StartsWith(OwnPrefix, StringComparison.Ordinal);
        key = isOwn ? key[OwnPrefix.Length..] : key;
        foreach (var (part, word) in Words)
        {
            if (key.IndexOf(word, StringComparison.Ordinal) is not (>= 0 and int at))
                continue;
            string rest = key.Remove(at, word.Length);
            if (OnlyFillers().IsMatch(rest))
                return new(part, null) { IsOwn = isOwn };

            // "Actual gate out" is when the truck left.
            var named = Heading.Of(rest.Replace("WINDOW", "", StringComparison.Ordinal));
            if (named is { Field: TableField.Departure or TableField.Arrival } and ({ Rank: < Heading.LooseRank } or { Stem: "TRUCK" }))
                return new(part, named.Field) { IsOwn = isOwn };
        }

        return null;
    }

    [GeneratedRegex(@"^(WINDOW|SLOT|BOOKING|BOOKED|TIME|DATE|DAY|UTC|LOCAL|STEPS?|SECONDS)*\z")]
    private static partial Regex OnlyFillers();
}

/// <summary>What a column can hold of an appointment.</summary>
internal enum AppointmentPart
{
    Whole,
    Opening,
    Closing,
    TrueTime,
}
