using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;
using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>A table's clock, and where on it each of the table's times lies.</summary>
internal sealed record Placement(Clock Clock, Dictionary<string, DateTime> Times)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan SuspiciousSpan = TimeSpan.FromDays(28);

    /// <summary>Where <c>--now</c> lies, if it is a clock time.</summary>
    public DateTime? Now { get; private init; }

    /// <summary>Places the times, under the one order of day and month that fits. Null after an error.</summary>
    public static Placement? Choose(
        Dictionary<string, WrittenTime> written, Dictionary<string, Place> places, ReadOptions options, Findings findings)
    {
        WrittenTime? start = null;
        if (options.Start is not null)
        {
            if (!WrittenTime.TryParse(options.Start, out var given))
                throw findings.Fatal($"--start {Quote(options.Start)} is not a time. Write it like {WrittenTime.Forms}.");
            start = given;
        }

        List<(string Text, WrittenDate Date, Place Place)> dates =
            [.. written.Where(pair => pair.Value.Date is not null).Select(pair => (pair.Key, pair.Value.Date!, places[pair.Key]))];
        if (start?.Date is { } startDate)
            dates.Add(($"--start {options.Start}", startDate, default));
        var now = NowOption.Of(options, findings).Time;
        if (now?.Date is { } nowDate)
            dates.Add(($"--now {options.Now}", nowDate, default));
        var orders = OrdersThatFit(dates, options.DateOrder, findings);
        if (!OffsetsAreClear(written, places, findings) || orders is not [var first, ..])
            return null;

        var placement = In(first);
        var unclear = dates.Find(date => date.Date.IsUnclear);
        if (orders is [_, var second] && unclear.Text is not null)
        {
            var other = In(second);
            if (written.Keys.Any(text => placement.Elapsed(text) != other.Elapsed(text))
                || placement.Now - placement.Clock.Start != other.Now - other.Clock.Start)
            {
                findings.Error(
                    $"{Quote(unclear.Text)} can be read day first or {NameOf(second)} first, and the two give different plans. "
                        + $"Settle it with --date-order dmy or --date-order {(second == DateOrder.YearFirst ? "ymd" : "mdy")}.",
                    unclear.Place);
                return null;
            }

            // The plan is the same either way, but its date would be a guess.
            if (placement.Clock.Start != other.Clock.Start)
                placement = placement.WithoutDate();
        }

        return placement;

        // Without a start, the steps are laid so that one begins now.
        Placement In(DateOrder order)
        {
            var placed = Under(order, written, start ?? now, options);
            return now is { } time ? placed with { Now = placed.Clock.Place(time, order, options.Now!) } : placed;
        }
    }

    /// <summary>Says what was assumed.</summary>
    /// <param name="final">The clock that the steps are on, which <c>--now</c> may have started earlier.</param>
    /// <param name="written">The times.</param>
    /// <param name="places">Where each first stands.</param>
    /// <param name="options">The options.</param>
    /// <param name="findings">Takes the notes and warnings.</param>
    public void Report(
        Clock final, Dictionary<string, WrittenTime> written, Dictionary<string, Place> places, ReadOptions options, Findings findings)
    {
        string lead = options.Crane is null ? "one move" : Invariant($"{Clock.DefaultMinutesPerMove} minutes");
        string why = final != Clock ? " That is early enough for every wait so far to count."
            : options.Start is null && Now is null ? $" That is {lead} before the earliest time; --start sets another."
            : "";

        // A block's saved plan brings its clock of seconds along, also where --crane was forgotten.
        string pace = options.TimedCrane is not { } crane
            ? options.HasRecordedClock && Math.Round(Clock.MinutesPerMove * 60, 6) is 1 or 0.1m
                ? "the steps of a plan that was made with --crane"
                : Invariant($"{Clock.MinutesPerMove} minutes a move")
            : $"steps of {(crane.StepsPerSecond == 1 ? "a second" : "a tenth of a second")}";
        findings.Note($"With {pace}, the clock starts at {final.StartText}.{why}");

        string earliest = Times.Keys.MinBy(Elapsed)!, latest = Times.Keys.MaxBy(Elapsed)!;
        if (Times[earliest] < final.Start)
        {
            string advice = options.HasRecordedClock ? "" : " With --now their waits count in full.";
            findings.Warn($"{Quote(earliest)} is before the start. All such times count as step 1.{advice}", places[earliest]);
        }

        if (Elapsed(latest) > SuspiciousSpan)
        {
            findings.Warn(
                $"{Quote(latest)} is {Elapsed(latest).Days} days after the start. Check the dates and --date-order.", places[latest]);
        }

        var undated = written.Where(pair => pair.Value.Date is null).Select(pair => pair.Key);
        if (undated.Where(text => Clock.IsLateOnNextDay(Times[text])).MinBy(Elapsed) is { } moved)
            findings.Warn($"{Clock.NextDayWarning(moved, Times[moved])} So is any later time.", places[moved]);
        if (LoneMidnight(written) is { } midnight)
            findings.Warn($"{Quote(midnight)} is read as midnight, but may be a date with no time of day.", places[midnight]);
    }

    private static List<DateOrder> OrdersThatFit(
        List<(string Text, WrittenDate Date, Place Place)> dates, DateOrder? given, Findings findings)
    {
        var rival = dates.Select(date => date.Date.Rival).Append(DateOrder.MonthFirst).Max();
        List<DateOrder> candidates = given is null ? [DateOrder.DayFirst, rival] : [given.Value];
        var fitting = candidates.FindAll(order => dates.TrueForAll(date => date.Date.In(order) is not null));
        if (fitting.Count > 0)
            return fitting;

        var likeliest = candidates.MaxBy(order => dates.Count(date => date.Date.In(order) is not null));
        string reason = given is null ? "the other dates need; --date-order sets the order" : "--date-order says";
        foreach (var date in dates.Where(date => date.Date.In(likeliest) is null))
            findings.Error($"{Quote(date.Text)} is not a date when read {NameOf(likeliest)} first, as {reason}.", date.Place);
        return fitting;
    }

    private static string NameOf(DateOrder order) =>
        order switch { DateOrder.DayFirst => "day", DateOrder.MonthFirst => "month", _ => "year" };

    private static bool OffsetsAreClear(
        Dictionary<string, WrittenTime> written, Dictionary<string, Place> places, Findings findings)
    {
        // A yard's offset changes twice a year. Where it changes from row to row, those may be the ends of ranges.
        var dashed = written.Where(pair => pair.Value.HasBareOffset).ToList();
        bool varies = dashed.DistinctBy(pair => pair.Value.Offset).Count() > 1;
        if (dashed.Find(pair => varies || pair.Value.MayBeRange).Key is { } doubtful)
            findings.Warn($"{Quote(doubtful)} is read as one time with its offset from UTC, not as a range.", places[doubtful]);

        int offsets = written.Values.Select(time => time.Offset).OfType<TimeSpan>().Distinct().Count();
        if (offsets == 0 || written.FirstOrDefault(pair => pair.Value.Offset is null).Key is not { } bare)
            return true;
        if (offsets == 1)
            findings.Warn($"{Quote(bare)} has no offset from UTC, and is taken to have that of the other times.", places[bare]);
        else
            findings.Error($"{Quote(bare)} has no offset from UTC, and the other times have several. Give it one.", places[bare]);
        return offsets == 1;
    }

    private static Placement Under(DateOrder order, Dictionary<string, WrittenTime> written, WrittenTime? start, ReadOptions options)
    {
        // The crane gets a move's time for the first truck, which is more than a step if those are seconds.
        long lead = Clock.TicksOf(options.Crane is null ? options.MinutesPerStep : Clock.DefaultMinutesPerMove);

        // The wall clock is that of the start, or else that of the earliest time.
        var tableOffset = written.Values.Where(time => time.Offset is not null)
            .OrderBy(time => (time.Date?.In(order) ?? DateTime.MaxValue.AddDays(-3)) + time.TimeOfDay - time.Offset)
            .FirstOrDefault().Offset;
        var offset = start?.Offset ?? tableOffset;
        var dated = written.Where(pair => pair.Value.Date is not null)
            .ToDictionary(pair => pair.Key, pair => pair.Value.Date!.In(order)!.Value + OnWallClock(pair.Value));
        var undated = written.Where(pair => pair.Value.Date is null)
            .ToDictionary(pair => pair.Key, pair => WrittenTime.WithinDay(OnWallClock(pair.Value)));

        var datedStart = start?.Date?.In(order) + start?.TimeOfDay;
        DateTime? firstDated = dated.Count == 0 ? null : dated.Values.Min();
        DateTime? firstUndated = null;
        if (undated.Count > 0)
        {
            var first = AfterLongestGap(undated.Values);
            firstUndated = Nearest(first, datedStart ?? firstDated ?? Clock.NoDate + first);
        }

        var earliest = new[] { firstDated, firstUndated }.Min()!.Value;
        var clock = new Clock(
            datedStart ?? (start is null ? earliest.AddTicks(-lead) : Nearest(start.Value.TimeOfDay, earliest)),
            options.MinutesPerStep,
            hasDate: (datedStart ?? firstDated) is not null,
            offset);
        var rolled = undated.ToDictionary(pair => pair.Key, pair => clock.RollForward(firstUndated!.Value.Date + pair.Value));
        var dayEnd = EndOfDay(clock.Start, rolled.Values);
        foreach (var (text, time) in rolled)
        {
            // An appointment that opened long before the start is not the next day's while it is still open.
            bool isOpen = start is not null && time - Day + written[text].Lasts > clock.Start;
            dated.Add(text, time < dayEnd && !isOpen ? time : time - Day);
        }

        return new(clock, dated);

        TimeSpan OnWallClock(WrittenTime time) => time.TimeOfDay + ((offset - (time.Offset ?? tableOffset)) ?? TimeSpan.Zero);
    }

    /// <summary>
    /// Where the times without a date come round to the day of the start again: a day after it at the latest. Those in the hours
    /// before that are trucks that already wait at the start, unless they follow on from the rest of the table.
    /// </summary>
    private static DateTime EndOfDay(DateTime start, IEnumerable<DateTime> rolled)
    {
        DateTime[] times = [.. rolled.Select(time => time < start + Day ? time : time - Day).Order()];
        var (end, longestGap) = (start + Day, times is [var first, .., var last] ? first + Day - last : Day);
        foreach (var (before, time) in times.Zip(times.Skip(1)))
        {
            if (time.Date > start.Date && time >= start + Day - Clock.LongestLookBack && time - before > longestGap)
                (end, longestGap) = (time, time - before);
        }

        return end;
    }

    private static TimeSpan AfterLongestGap(IEnumerable<TimeSpan> timesOfDay)
    {
        TimeSpan[] times = [.. timesOfDay.Order()];
        return times.Index().MaxBy(time => time.Item - (time.Index == 0 ? times[^1] - Day : times[time.Index - 1])).Item;
    }

    private static DateTime Nearest(TimeSpan timeOfDay, DateTime anchor) =>
        anchor - Day / 2 + WrittenTime.WithinDay(timeOfDay - anchor.TimeOfDay + Day / 2);

    private TimeSpan Elapsed(string text) => Times[text] - Clock.Start;

    private Placement WithoutDate()
    {
        var shift = Clock.NoDate - Clock.Start.Date;
        var clock = new Clock(Clock.Start + shift, Clock.MinutesPerMove, hasDate: false, Clock.Offset);
        return new(clock, Times.ToDictionary(pair => pair.Key, pair => pair.Value + shift)) { Now = Now + shift };
    }

    /// <summary>A date at 00:00 with no other time within three hours of it.</summary>
    private string? LoneMidnight(Dictionary<string, WrittenTime> written)
    {
        var isMidnight = written.ToLookup(pair => pair.Value is { Date: not null, TimeOfDay.Ticks: 0, Lasts: null }, pair => pair.Key);
        var busy = isMidnight[false].Select(text => Times[text])
            .Where(time => (time + Day / 8).TimeOfDay <= Day / 4)
            .Select(time => (time + Day / 8).Date)
            .ToHashSet();
        return isMidnight[true].FirstOrDefault(text => !busy.Contains(Times[text]));
    }
}
