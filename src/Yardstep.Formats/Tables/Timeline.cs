using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;
using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>A departure or an arrival.</summary>
/// <param name="Step">Its step, or the first of its appointment.</param>
/// <param name="Time">Its clock time, if the table has those and it is known.</param>
/// <param name="Last">The last step of its appointment.</param>
internal readonly record struct Due(int Step, DateTime? Time = null, int? Last = null);

/// <summary>Turns a table's times and waits into steps. One clock serves all of its bays.</summary>
internal sealed class Timeline
{
    // A crane's day has some hundreds of steps, and a time such as 2359 has a warning of its own.
    private const int LatestLikelyFirstStep = 2400;

    // Ten hours, which is less than a spreadsheet's number for any date of this century.
    private const int LatestLikelyFirstSecond = 36_000;

    private readonly decimal minutesPerMove;

    // With a crane, whole numbers are seconds, so that a table means the same whatever step the crane needs.
    private readonly int? stepsPerSecond;
    private Placement? placement;
    private Present? present;

    private Timeline(TableTimes times, ReadOptions options)
    {
        (Times, MostSteps) = (times, options.MostSteps);
        (minutesPerMove, stepsPerSecond) = (options.MinutesPerStep, options.TimedCrane?.StepsPerSecond);
    }

    public TableTimes Times { get; }

    public int MostSteps { get; }

    /// <summary>How long the appointment is that a single departure opens, if it opens one.</summary>
    public Duration? AppointmentLength { get; private init; }

    /// <summary>Null if the table counts in steps, or its times could not be placed.</summary>
    public Clock? Clock => present?.Clock;

    /// <summary>The first step in which the crane is free.</summary>
    public int Now { get; private set; } = 1;

    /// <summary>What a whole number counts.</summary>
    public string Unit => stepsPerSecond is null ? "step" : "second";

    private bool InClockTimes => Times.InClockTimes;

    public static Timeline Of(List<ScannedTable> tables, ReadOptions options, Findings findings)
    {
        if (Clock.ProblemWith(options.MinutesPerStep) is { } problem)
            throw findings.Fatal(Invariant($"--minutes-per-move is {options.MinutesPerStep}. {problem}"));

        var length = AppointmentOptions.LengthIn(options, findings);
        var times = new TableTimes(tables, AppointmentOptions.OnClock(length, options));
        var timeline = new Timeline(times, options) { AppointmentLength = length };
        if (times.InClockTimes)
            timeline.PlaceOnClock(options, findings);
        else if (times.Steps == 0 && NowOption.Of(options, findings).Time is not null)
            OptionChecks.WarnOfIdle("the table has no times", findings, ("--now", true));
        else if (!times.MayBeHours)
            timeline.Now = NowOption.StepOf(options, findings);
        if (times.Steps + times.ClockTimes > 0 && !times.MayBeHours)
            timeline.WarnOfIdleOptions(options, tables, findings);
        if (times is { Steps: > 0, InClockTimes: false })
            timeline.WarnOfNumbers(times.Steps, times.FirstStep, tables, findings);
        return timeline;
    }

    /// <summary>Reads a single time. Null after an error.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="key">What <see cref="Times"/> calls it.</param>
    /// <param name="place">Where it is.</param>
    /// <param name="findings">Takes the error.</param>
    public Due? Read(string cell, string key, Place place, Findings findings)
    {
        decimal? number = TableTimes.StepIn(cell);
        if (number is null && !Times.IsTime(cell) && WrittenRange.IsMeantBy(cell))
            return Refuse("is not a time, but a range. Give one time. An offset from UTC needs the seconds, as in 09:15:00-05:00.");
        if (number is null && !Times.IsTime(cell))
            return Refuse($"is not a time. {Hint(cell)}Write a whole {Unit} such as 12, or a clock time like {WrittenTime.Forms}.");
        if (InClockTimes == number is not null)
            return Refuse(InClockTimes ? $"is a {Unit}, but the table has clock times." : $"is a clock time, but the table has {Unit}s.");
        if (number < 0)
            return Refuse("is a negative time.");
        if (Times.MayBeMilitary && !InClockTimes && cell is ['0', _, _, _])
            return Refuse($"could be a {Unit} or a clock time. Write {number} or {cell[..2]}:{cell[2..]}.");
        if (InClockTimes && placement is null)
            return null;

        var time = placement?.Times[key];
        decimal step = number is { } whole ? StepsIn(whole) : Clock!.StepAt(time!.Value);
        return step > MostSteps ? Refuse($"is past the limit of {MostSteps} steps.") : new((int)step, time);

        Due? Refuse(string why)
        {
            findings.Error($"{Quote(cell)} {why}", place);
            return null;
        }
    }

    /// <summary>Where one of the table's clock times lies. Null if they could not be placed.</summary>
    public DateTime? TimeOf(string key) => placement?.Times[key];

    /// <summary>Whether a cell that plays no part in the clock holds a time after the first free step.</summary>
    public bool IsAfterNow(string cell, DateOrder? order)
    {
        try
        {
            if (Clock is null)
                return (TableTimes.StepIn(cell) ?? StepRange.Parse(cell)?.First) is { } number && StepsIn(number) > Now;
            var range = WrittenTime.TryParse(cell, out _) ? null : WrittenRange.Parse(cell);
            return (range is null ? Clock.ParseTime(cell, order, Now) : Clock.Place(range.Opens, order, cell, Now)) > Clock.TimeOf(Now);
        }
        catch (FormatException)
        {
            return false;
        }
    }

    /// <summary>Reads a longest wait in steps. Null if there is none or nothing to wait for, or after an error.</summary>
    public int? ReadWindow(string? cell, WaitUnit? unitOfColumn, Due? due, Place place, Findings findings)
    {
        if (cell is null)
            return null;
        if (Duration.Parse(cell, unitOfColumn) is not { Amount: >= 0 } wait)
            return Refuse($"is not a wait. Write it like {Duration.Forms}, without a sign or a thousands separator.");

        // A spreadsheet keeps 0:30 as 0.0208333, which no one would type.
        bool mayBeDays = wait is { Amount: > 0 and < 1, Unit: null or WaitUnit.Minutes } && CellText.Number(cell) is not null;
        const string DaysAdvice = "If it is a spreadsheet's fraction of a day, format the column as a time, or write it like 0:30.";
        if (mayBeDays && decimal.Round(wait.Amount, 3) != wait.Amount)
            return Refuse($"is not a wait. {DaysAdvice}");
        if (mayBeDays && InClockTimes)
            findings.WarnOfOne("such waits", $"{Quote(cell)} is read as a wait of less than a minute. {DaysAdvice}", place);

        if (stepsPerSecond is not null && !InClockTimes && wait.Unit is null)
            wait = wait with { Unit = WaitUnit.Seconds };
        bool inSteps = wait.Unit == WaitUnit.Steps || wait.Unit is null && !InClockTimes;
        if (inSteps && !decimal.IsInteger(wait.Amount))
            return Refuse("is not a whole number of steps.");
        if (due is null)
            return null;

        decimal steps = inSteps ? wait.Amount
            : Math.Floor(stepsPerSecond is { } perSecond ? Math.Round(wait.Minutes * 60 * perSecond, 6) : wait.Minutes / minutesPerMove);
        if (!inSteps && due.Value.Time is { } time)
            steps = Clock!.LastStepBy(time, wait.Minutes) - due.Value.Step;
        else if (!inSteps && !InClockTimes && stepsPerSecond is null)
            findings.Note(Invariant($"Waits with a unit are rounded down to steps of {minutesPerMove} minutes."));

        // A window that has closed is dropped anyway.
        if (steps < 0 && due.Value.Step < Now)
            return 0;
        if (steps < 0)
        {
            return Refuse($"is too short a wait to keep: the first move after {Clock!.Format(due.Value.Time!.Value)} ends at "
                + $"{Clock.Format(due.Value.Step)}.");
        }

        return steps > MostSteps ? Refuse($"is past the limit of {MostSteps} steps.") : (int)steps;

        int? Refuse(string why)
        {
            findings.Error($"{Quote(cell)} {why}", place);
            return null;
        }
    }

    public decimal StepsIn(decimal number) => Math.Clamp(number, int.MinValue, int.MaxValue) * (stepsPerSecond ?? 1);

    /// <summary>The steps that a length of time takes in a table without a clock, not yet rounded.</summary>
    public decimal StepsIn(Duration span) => span.Unit is null ? StepsIn(span.Amount) : span.InSteps(minutesPerMove);

    private void PlaceOnClock(ReadOptions options, Findings findings)
    {
        var (written, places) = (Times.Written, Times.Places);
        placement = Placement.Choose(written, places, options, findings);
        if (placement is null)
            return;
        present = Present.Of(placement, options, findings);
        Now = present.Step;
        placement.Report(present.Clock, written, places, options, findings);
        present.Report(placement, Times, options, findings);
    }

    private void WarnOfNumbers(int count, (decimal Number, Place Place) first, List<ScannedTable> tables, Findings findings)
    {
        if (stepsPerSecond is not null)
            findings.Note("The table's times are whole numbers, which are read as seconds from the start.");
        if (first.Number > (stepsPerSecond is null ? LatestLikelyFirstStep : LatestLikelyFirstSecond) && first.Number <= MostSteps)
        {
            findings.Warn(
                Invariant($"The times are read as {Unit}s, and the first is {Unit} {first.Number}. If they are booking numbers or ")
                    + "a spreadsheet's dates, name the column of times with --column departure=HEADER.",
                first.Place);
        }

        var counted = stepsPerSecond is null ? WaitUnit.Steps : WaitUnit.Seconds;
        if (tables.Find(table => (table.Header.UnitOf(TableField.Departure) ?? counted) != counted) is { } other)
        {
            findings.On(other.Sheet)
                .Warn($"The departure's header names a unit, but whole numbers are read as {Unit}s.", new(other.Header.Row.Line));
        }

        if (count > 1 && Times.MayBeMilitary)
            findings.Warn($"The times are read as {Unit}s. If 915 means 09:15, write it with the colon.");
    }

    private void WarnOfIdleOptions(ReadOptions options, List<ScannedTable> tables, Findings findings)
    {
        bool hasDates = Times.HasDates
            || options.Start is not null && WrittenTime.TryParse(options.Start, out var start) && start.Date is not null
            || NowOption.Of(options, findings).Time?.Date is not null;
        OptionChecks.WarnOfIdle("the table has no dates", findings, ("--date-order", options.DateOrder is not null && !hasDates));
        if (!InClockTimes && !options.HasRecordedClock)
        {
            OptionChecks.WarnOfIdle(
                $"the table's times are whole {Unit}s. Clock times are written like 09:15",
                findings,
                ("--start", options.Start is not null),
                ("--minutes-per-move", options.MinutesPerMove is not null && stepsPerSecond is null && !HasTimedSpans()));
        }

        bool HasTimedSpans() => IsTimed(options.Notice) || IsTimed(options.AppointmentLength) || tables.Exists(table =>
            table.Rows.Any(row => IsTimed(row.MaxWait, table.Header.UnitOf(TableField.MaxWait))
                || IsTimed(row.MaxStackingWait, table.Header.UnitOf(TableField.MaxStackingWait))));

        static bool IsTimed(string? span, WaitUnit? unit = null) =>
            span is not null && Duration.Parse(span, unit) is { Unit: not (null or WaitUnit.Steps) };
    }

    /// <summary>What a cell that is no time may be, as sentences that end in a space.</summary>
    public static string Hint(string cell) =>
        CellText.Number(cell) is not null ? "If it is a spreadsheet's serial number, format the column as a date or time. "
        : WrittenDate.Parse(cell) is not null
            ? "It is a date with no time of day. If another column has that, join them with --column FIELD=DATE+TIME. "
        : "";
}
