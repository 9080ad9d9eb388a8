using System.Globalization;
using Yardstep.Formats.Times;

namespace Yardstep.Formats;

/// <summary>Ties steps to the time of day: step k ends k moves after the start.</summary>
public sealed record Clock
{
    internal const decimal DefaultMinutesPerMove = 4;

    /// <summary>The day on which times without a date are placed.</summary>
    internal static readonly DateTime NoDate = new(2000, 1, 2);

    /// <summary>How far before the start a time without a date may lie.</summary>
    internal static readonly TimeSpan LongestLookBack = TimeSpan.FromHours(6);

    /// <summary>The shortest step, which a crane in tenths of a second has.</summary>
    private static readonly TimeSpan Tenth = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan LongShift = TimeSpan.FromHours(12);

    internal Clock(DateTime start, decimal minutesPerMove, bool hasDate, TimeSpan? offset = null)
    {
        if (ProblemWith(minutesPerMove) is { } problem)
            throw new FormatException(problem);
        Start = start;
        MinutesPerMove = minutesPerMove;
        HasDate = hasDate;
        Offset = offset;
    }

    /// <summary>When step 1 begins, on the bay's own wall clock. Its date means nothing unless <see cref="HasDate"/>.</summary>
    public DateTime Start { get; }

    /// <summary>How long one step is. In a plain bay that is one move; with a crane in seconds, a second or a tenth of one.</summary>
    public decimal MinutesPerMove { get; }

    /// <summary>Whether the date of <see cref="Start"/> is known.</summary>
    public bool HasDate { get; }

    /// <summary>How far the wall clock is ahead of UTC, if the input said so.</summary>
    public TimeSpan? Offset { get; }

    /// <summary>The start as a result records it and <see cref="Parse"/> reads it: 09:00 or 2026-12-21T09:00.</summary>
    internal string StartText =>
        Start.ToString(HasDate ? "yyyy-MM-dd'T'" + StartForm : StartForm, Invariant)
        + (Offset is { } offset ? (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", Invariant) : "");

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    // Before an offset the seconds are needed: 09:00-10:00 would be refused as a window.
    private string StartForm => IsWholeMinute(Start) && Offset is null ? "HH:mm" : "HH:mm:ss.FFFFFFF";

    private long TicksPerMove => TicksOf(MinutesPerMove);

    /// <summary>Makes a clock from a start such as 09:00 or 2026-12-21 09:00.</summary>
    /// <exception cref="FormatException">The start is not a time, or the duration is out of range.</exception>
    public static Clock Parse(string start, decimal minutesPerMove = DefaultMinutesPerMove)
    {
        var time = WrittenTime.Parse(start);
        var date = time.Date?.Resolve(null, start);
        return new((date ?? NoDate) + time.TimeOfDay, minutesPerMove, date is not null, time.Offset);
    }

    /// <summary>Makes a clock with the date and the offset of its start. It keeps that offset when summer time begins or ends.</summary>
    /// <param name="start">When step 1 begins.</param>
    /// <param name="step">How long a step is: one move in a plain bay, and usually a second in a block.</param>
    /// <exception cref="ArgumentOutOfRangeException">A step is neither 0.1 s nor from 0.6 s to a day.</exception>
    public static Clock StartingAt(DateTimeOffset start, TimeSpan step)
    {
        decimal minutes = (decimal)step.Ticks / TimeSpan.TicksPerMinute;
        return ProblemWith(minutes) is { } problem
            ? throw new ArgumentOutOfRangeException(nameof(step), problem)
            : new(start.DateTime, minutes, hasDate: true, start.Offset);
    }

    /// <summary>When a step ends, which is the time shown for its move.</summary>
    public DateTime TimeOf(int step) => Start.AddTicks(step * TicksPerMove);

    /// <summary>When a step ends, with the clock's offset.</summary>
    /// <exception cref="InvalidOperationException">The clock has no date or no offset.</exception>
    public DateTimeOffset InstantOf(int step) => HasDate && Offset is { } offset
        ? new(TimeOf(step), offset)
        : throw new InvalidOperationException("The clock's start needs a date and an offset for this. TimeOf gives the wall clock's time.");

    /// <summary>The first step that ends at or after an instant, and at least 1.</summary>
    /// <remarks>A clock without an <see cref="Offset"/> takes it as the wall clock shows it at its own offset.</remarks>
    public int StepOf(DateTimeOffset time) => StepOf(Offset is null ? time.DateTime : time.UtcDateTime);

    /// <summary>The first step that ends at or after a time, and at least 1.</summary>
    /// <remarks>
    /// On a clock with an <see cref="Offset"/>, a UTC or local time is converted to it; any other is taken as the wall clock shows
    /// it. On a clock without a date only the time of day counts, which is the next day's if it lies more than six hours before
    /// the start. Times from <see cref="TimeOf"/> keep their day.
    /// </remarks>
    public int StepOf(DateTime time)
    {
        if (time.Kind != DateTimeKind.Unspecified && Offset is { } offset)
            time = new(Math.Clamp(time.ToUniversalTime().Ticks + offset.Ticks, 0, DateTime.MaxValue.Ticks));
        bool isOnOwnDays = HasDate || time > NoDate.AddDays(-7) && time < NoDate.AddYears(10);
        return StepAt(isOnOwnDays ? time : RollForward(Start.Date + time.TimeOfDay));
    }

    /// <summary>The time of a step, such as 09:16. On a later day than step 1 it has its date, or "+1d".</summary>
    public string Format(int step) => Format(TimeOf(step));

    internal static string? ProblemWith(decimal minutesPerMove) =>
        minutesPerMove is >= 0.01m and <= 1440 || minutesPerMove is > 0 and < 1 && TicksOf(minutesPerMove) == Tenth.Ticks
            ? null
            : "A move must take from 0.01 to 1440 minutes.";

    internal static long TicksOf(decimal minutes) => (long)Math.Round(minutes * TimeSpan.TicksPerMinute);

    /// <summary>As <see cref="StepOf(DateTime)"/>, for a time that is already placed on this clock.</summary>
    internal int StepAt(DateTime time) => (int)Math.Clamp(((time - Start).Ticks + TicksPerMove - 1) / TicksPerMove, 1, int.MaxValue);

    /// <summary>Whether a time lies on the next day and past the end of any shift, which is a bold guess if it had no date.</summary>
    internal bool IsLateOnNextDay(DateTime placed, int now = 1) => placed.Date > TimeOf(now).Date && placed - TimeOf(now - 1) > LongShift;

    internal string NextDayWarning(string text, DateTime placed) =>
        $"{SafeText.Quote(text)} has no date, and is taken to be on the next day, "
        + string.Create(Invariant, $"{(placed - Start).TotalHours:0.#} hours after the start at {StartText}.");

    /// <summary>A time given without a date moves to the next day if it lies more than six hours before the start.</summary>
    /// <param name="time">The time.</param>
    /// <param name="now">A later step whose beginning stands in for the start.</param>
    internal DateTime RollForward(DateTime time, int now = 1)
    {
        while (time < TimeOf(now - 1) - LongestLookBack)
            time = time.AddDays(1);
        return time;
    }

    /// <summary>The moves from this clock's start to the time of day of one that a user typed. Null if no step begins then.</summary>
    internal long? MovesUntil(string start) =>
        WrittenTime.TryParse(start, out var time) && WrittenTime.WithinDay(time.TimeOfDay - Start.TimeOfDay).Ticks is var ticks
        && ticks % TicksPerMove == 0
            ? ticks / TicksPerMove
            : null;

    /// <summary>The step, 0 or less, that ends nearest after the midnight before the start.</summary>
    internal long StepAtMidnight() => -(Start.TimeOfDay.Ticks / TicksPerMove);

    /// <summary>By how many moves the start must go back for a time before it to fall in step 1.</summary>
    internal long MovesBackTo(DateTime time) => time < Start ? (Start - time).Ticks / TicksPerMove + 1 : 0;

    internal Clock Earlier(long moves) => new(Start.AddTicks(-moves * TicksPerMove), MinutesPerMove, HasDate, Offset);

    /// <summary>The last step that ends no more than some minutes after a time. It may be 0 or less.</summary>
    internal decimal LastStepBy(DateTime time, decimal minutes) =>
        Math.Floor(((time - Start).Ticks + Math.Round(minutes * TimeSpan.TicksPerMinute)) / TicksPerMove);

    internal string Format(DateTime time)
    {
        bool wholeMinutes = IsWholeMinute(time) && IsWholeMinute(Start) && TicksPerMove % TimeSpan.TicksPerMinute == 0;
        string text = time.ToString(wholeMinutes ? "HH:mm" : TicksPerMove == Tenth.Ticks ? "HH:mm:ss.f" : "HH:mm:ss", Invariant);
        int days = (time.Date - TimeOf(1).Date).Days;
        return days == 0 ? text
            : HasDate ? time.ToString("yyyy-MM-dd ", Invariant) + text
            : text + days.ToString(" +0d; -0d", Invariant);
    }

    /// <summary>Reads a clock time that a user typed, and places it on this clock.</summary>
    /// <exception cref="FormatException">It is not a time; the message says why.</exception>
    internal DateTime ParseTime(string text, DateOrder? order = null, int now = 1)
    {
        var time = WrittenTime.Parse(text);
        return HasDate || time.Date is null
            ? Place(time, order, text, now)
            : throw new FormatException($"'{text}' has a date, but the input's date is not known. Give the time alone.");
    }

    /// <summary>As <see cref="ParseTime"/>, but a clock without a date takes only the time of day.</summary>
    internal DateTime Place(WrittenTime time, DateOrder? order, string text, int now = 1)
    {
        var onWallClock = time.TimeOfDay + ((Offset - time.Offset) ?? TimeSpan.Zero);
        return HasDate && time.Date is { } date
            ? date.Resolve(order, text) + onWallClock
            : RollForward(Start.Date + WrittenTime.WithinDay(onWallClock), now);
    }

    private static bool IsWholeMinute(DateTime time) => time.Ticks % TimeSpan.TicksPerMinute == 0;
}
