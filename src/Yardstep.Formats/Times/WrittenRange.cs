using System.Text.RegularExpressions;

namespace Yardstep.Formats.Times;

/// <summary>An appointment in clock times as someone wrote it, such as 09:00-10:00 or 9 to 10 am.</summary>
/// <param name="Opens">Its first moment.</param>
/// <param name="Closes">Its last. It has a date only if the text gives each end its own.</param>
internal sealed partial record WrittenRange(WrittenTime Opens, WrittenTime Closes)
{
    public const string Forms = "09:00-10:00, 9-10 am or 2026-12-21 09:00-10:00";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly TimeSpan HalfADay = TimeSpan.FromHours(12);

    /// <summary>How much of a time an end shows. The shorter forms are times only beside an end that says so.</summary>
    private enum Form
    {
        Hour,
        Digits,
        Whole,
    }

    /// <summary>How long it lasts. Null if that depends on how its two dates are read.</summary>
    public TimeSpan? Length => Closes.Date is not null ? null : PassesMidnight ? WrittenTime.WithinDay(Difference) : Difference;

    /// <summary>Whether it runs so far into the next day that its ends may be swapped, or the second an offset from UTC.</summary>
    public bool IsDoubtful => PassesMidnight && Length > HalfADay;

    private bool PassesMidnight => Difference < TimeSpan.Zero;

    private TimeSpan Difference => Closes.TimeOfDay - Opens.TimeOfDay + ((Opens.Offset - Closes.Offset) ?? TimeSpan.Zero);

    /// <summary>Dates and offsets have dashes too, so this tries each place at which the text can be cut.</summary>
    public static WrittenRange? Parse(string text) =>
        Cuts(text).Select(ends => Of(ends.First, ends.Last)).OfType<WrittenRange>().FirstOrDefault();

    /// <summary>Whether a text is meant as one, though it may not be clear.</summary>
    public static bool IsMeantBy(string text) =>
        WrittenTime.LooksLikeRange(text) || Cuts(text).Any(ends => EndIn(ends.First) is not null && WrittenTime.TryParse(ends.Last, out _));

    /// <summary>Each way to read a text as two ends, whether those are times or numbers.</summary>
    public static IEnumerable<(string First, string Last)> Cuts(string text)
    {
        string ends = text.Length > 2 * WrittenTime.LongestText ? "" : Lead().Replace(text, "");
        return Separator().Matches(ends).Select(cut => (ends[..cut.Index].Trim(), ends[(cut.Index + cut.Length)..].Trim()));
    }

    private static WrittenRange? Of(string first, string last)
    {
        if (EndIn(first) is not var (opens, openingForm) || EndIn(last) is not var (closes, closingForm))
            return null;

        // 9-10 may as well be steps.
        if ((openingForm, closingForm) is (Form.Hour, not Form.Whole) or (not Form.Whole, Form.Hour))
            return null;

        (opens, closes) = (opens with { Offset = opens.Offset ?? closes.Offset }, closes with { Offset = closes.Offset ?? opens.Offset });
        if (opens.Date is not null && closes.Date is not null)
            return new(opens, closes);

        var shared = new WrittenRange(opens with { Date = opens.Date ?? closes.Date }, closes with { Date = null })
            .WithBothHalves(Half().IsMatch(first), Half().IsMatch(last));

        // A date at the end may be that of either day, and a number before it may be another day.
        return closes.Date is not null && (openingForm != Form.Whole || shared is { PassesMidnight: true }) ? null : shared;
    }

    private static (WrittenTime Time, Form Form)? EndIn(string text)
    {
        if (WrittenTime.TryParse(text, out var time))
            return (time, Form.Whole);
        var match = ShortTime().Match(text);
        var (minutes, isMarked) = (match.Groups["m"], match.Groups["dot"].Success || match.Groups["unit"].Success);
        string whole = $"{match.Groups["date"].Value}{match.Groups["h"].Value}:{(minutes.Success ? minutes.Value : "00")}";
        return match.Success && WrittenTime.TryParse(whole, out time)
            ? (time, isMarked ? Form.Whole : minutes.Success ? Form.Digits : Form.Hour)
            : null;
    }

    /// <summary>Where only one end says am or pm, the other takes the nearer reading: 11-1 pm lasts two hours.</summary>
    private WrittenRange? WithBothHalves(bool openingHasHalf, bool closingHasHalf)
    {
        var bare = openingHasHalf ? Closes : Opens;
        if (openingHasHalf == closingHasHalf || bare.TimeOfDay.TotalHours is < 1 or >= 13)
            return this;

        // People write 11-12 am for the hour before noon, and for the hour before midnight.
        if (closingHasHalf && Closes.TimeOfDay.Hours == 0)
            return null;
        var other = bare with { TimeOfDay = WrittenTime.WithinDay(bare.TimeOfDay + HalfADay) };
        var shifted = openingHasHalf ? this with { Closes = other } : this with { Opens = other };
        return shifted.Length < Length ? shifted : this;
    }

    [GeneratedRegex(@"^(from|between|von)\s+", AnyCase)]
    private static partial Regex Lead();

    // A slash is how ISO 8601 writes an interval.
    [GeneratedRegex(@"[-‐‑‒–—−~〜]+|\.\.+|(?<!\p{L})(to|until|till|and|bis)(?!\p{L})|/(?=[0-9]{4}-[0-9]{2}-[0-9]{2}T)", AnyCase)]
    private static partial Regex Separator();

    [GeneratedRegex(@"^(?<date>.*\s)?(?<h>[0-9]{1,2})((?<dot>\.)?(?<m>[0-9]{2}))?\s*(?<unit>h|hrs|uhr)?\z", AnyCase)]
    private static partial Regex ShortTime();

    [GeneratedRegex(@"[0-9]\s*[ap]\.?\s?m\b", AnyCase)]
    private static partial Regex Half();
}
