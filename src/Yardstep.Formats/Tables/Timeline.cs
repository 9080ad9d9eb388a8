using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;
using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>A departure or an arrival: its step, and its clock time if the table has those.</summary>
internal readonly record struct Due(int Step, DateTime? Time = null);

/// <summary>Turns a table's times and waits into steps. One clock serves all of its bays.</summary>
internal sealed class Timeline
{
    // A crane's day has some hundreds of steps, and a time such as 2359 has a warning of its own.
    private const int LatestLikelyFirstStep = 2400;

    // Ten hours, which is less than a spreadsheet's number for any date of this century.
    private const int LatestLikelyFirstSecond = 36_000;

    private readonly Dictionary<string, WrittenTime> written = [];
    private readonly decimal minutesPerMove;
    private readonly int mostSteps;

    // With a crane, whole numbers are seconds, so that a table means the same whatever step the crane needs.
    private readonly int? stepsPerSecond;
    private Placement? placement;
    private Present? present;
    private bool inClockTimes;
    private bool mayBeMilitary;

    private Timeline(ReadOptions options) =>
        (minutesPerMove, mostSteps, stepsPerSecond) = (options.MinutesPerStep, options.MostSteps, options.TimedCrane?.StepsPerSecond);

    /// <summary>Null if the table counts in steps, or its times could not be placed.</summary>
    public Clock? Clock => present?.Clock;

    /// <summary>The first step in which the crane is free.</summary>
    public int Now { get; private set; } = 1;

    /// <summary>What a whole number counts.</summary>
    private string Unit => stepsPerSecond is null ? "step" : "second";

    public static Timeline Of(List<ScannedTable> tables, ReadOptions options, Findings findings)
    {
        var timeline = new Timeline(options);
        if (Clock.ProblemWith(timeline.minutesPerMove) is { } problem)
            throw findings.Fatal(Invariant($"--minutes-per-move is {timeline.minutesPerMove}. {problem}"));

        Dictionary<string, Place> firstSeen = [];
        Dictionary<string, Place> unread = [];
        int steps = 0, clockTimes = 0;
        (decimal Step, Place Place) first = (decimal.MaxValue, default);
        bool hasTimedWaits = false;
        foreach (var (table, row) in tables.SelectMany(table => table.Rows.Select(row => (table, row))))
        {
            Count(row.Departure, table, TableField.Departure, row.Line);
            Count(row.IncomingAt, table, TableField.Arrival, row.Line);
            hasTimedWaits = hasTimedWaits
                || IsTimed(row.MaxWait, table, TableField.MaxWait) || IsTimed(row.MaxStackingWait, table, TableField.MaxStackingWait);
        }

        // 18:15-05:00 looks like a range, but not beside 09:15-05:00.
        var usualOffset = timeline.written.Values.FirstOrDefault(time => time.MayBeRange).Offset;
        foreach (var (cell, place) in usualOffset is null ? [] : unread)
        {
            if (WrittenTime.TryParse(cell, out var time, usualOffset) && time.Date is not null && timeline.written.TryAdd(cell, time))
                firstSeen.Add(cell, place);
        }

        timeline.inClockTimes = clockTimes > 0 && clockTimes >= steps;
        if (timeline.inClockTimes)
            timeline.PlaceOnClock(firstSeen, options, findings);
        else if (steps == 0 && NowOption.Of(options, findings).Time is not null)
            OptionChecks.WarnOfIdle("the table has no times", findings, ("--now", true));
        else
            timeline.Now = NowOption.StepOf(options, findings);
        if (steps + clockTimes > 0)
            timeline.WarnOfIdleOptions(options, hasTimedWaits, findings);
        if (steps > 0 && !timeline.inClockTimes)
            timeline.WarnOfNumbers(steps, first, tables, findings);
        return timeline;

        static bool IsTimed(string? wait, ScannedTable table, TableField field) =>
            wait is not null && Duration.Parse(wait, table.Header.UnitOf(field)) is { Unit: not (null or WaitUnit.Steps) };

        static Place PlaceOf(ScannedTable table, TableField field, int line) =>
            table.Header.PlaceOf(field, line) with { Sheet = table.Sheet };

        void Count(string? cell, ScannedTable table, TableField field, int line)
        {
            if (cell is null)
                return;
            if (timeline.written.ContainsKey(cell))
            {
                clockTimes++;
            }
            else if (StepIn(cell) is { } step)
            {
                steps++;
                if (step < first.Step)
                    first = (step, PlaceOf(table, field, line));
                timeline.mayBeMilitary = (steps == 1 || timeline.mayBeMilitary) && LooksMilitary(cell);
            }
            else if (WrittenTime.TryParse(cell, out var time) && time is not { MayBeRange: true, Date: null })
            {
                clockTimes++;
                timeline.written.Add(cell, time);
                firstSeen.Add(cell, PlaceOf(table, field, line));
            }
            else
            {
                unread.TryAdd(cell, PlaceOf(table, field, line));
            }
        }
    }

    /// <summary>Reads a departure or an arrival. Null if the cell is empty, or after an error.</summary>
    public Due? Read(string? cell, Place place, Findings findings)
    {
        if (cell is null)
            return null;

        decimal? number = StepIn(cell);
        if (number is null && !written.ContainsKey(cell) && WrittenTime.LooksLikeRange(cell))
            return Refuse("is not a time, but a range. Give one time. An offset from UTC needs the seconds, as in 09:15:00-05:00.");
        if (number is null && !written.ContainsKey(cell))
            return Refuse($"is not a time. {Hint(cell)}Write a whole {Unit} such as 12, or a clock time like {WrittenTime.Forms}.");
        if (inClockTimes == number is not null)
            return Refuse(inClockTimes ? $"is a {Unit}, but the table has clock times." : $"is a clock time, but the table has {Unit}s.");
        if (number < 0)
            return Refuse("is a negative time.");
        if (mayBeMilitary && !inClockTimes && cell is ['0', _, _, _])
            return Refuse($"could be a {Unit} or a clock time. Write {number} or {cell[..2]}:{cell[2..]}.");
        if (inClockTimes && placement is null)
            return null;

        var time = placement?.Times[cell];
        decimal step = number is { } whole ? StepsIn(whole) : Clock!.StepAt(time!.Value);
        return step > mostSteps ? Refuse($"is past the limit of {mostSteps} steps.") : new((int)step, time);

        Due? Refuse(string why)
        {
            findings.Error($"{Quote(cell)} {why}", place);
            return null;
        }
    }

    /// <summary>Whether a cell that plays no part in the clock holds a time after the first free step.</summary>
    public bool IsAfterNow(string cell, DateOrder? order)
    {
        try
        {
            return Clock is null ? StepIn(cell) is { } number && StepsIn(number) > Now
                : Clock.ParseTime(cell, order, Now) > Clock.TimeOf(Now);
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
        if (mayBeDays && inClockTimes)
            findings.WarnOfOne("such waits", $"{Quote(cell)} is read as a wait of less than a minute. {DaysAdvice}", place);

        if (stepsPerSecond is not null && !inClockTimes && wait.Unit is null)
            wait = wait with { Unit = WaitUnit.Seconds };
        bool inSteps = wait.Unit == WaitUnit.Steps || wait.Unit is null && !inClockTimes;
        if (inSteps && !decimal.IsInteger(wait.Amount))
            return Refuse("is not a whole number of steps.");
        if (due is null)
            return null;

        decimal steps = inSteps ? wait.Amount
            : Math.Floor(stepsPerSecond is { } perSecond ? Math.Round(wait.Minutes * 60 * perSecond, 6) : wait.Minutes / minutesPerMove);
        if (!inSteps && due.Value.Time is { } time)
            steps = Clock!.LastStepBy(time, wait.Minutes) - due.Value.Step;
        else if (!inSteps && !inClockTimes && stepsPerSecond is null)
            findings.Note(Invariant($"Waits with a unit are rounded down to steps of {minutesPerMove} minutes."));

        // A window that has closed is dropped anyway.
        if (steps < 0 && due.Value.Step < Now)
            return 0;
        if (steps < 0)
        {
            return Refuse($"is too short a wait to keep: the first move after {Clock!.Format(due.Value.Time!.Value)} ends at "
                + $"{Clock.Format(due.Value.Step)}.");
        }

        return steps > mostSteps ? Refuse($"is past the limit of {mostSteps} steps.") : (int)steps;

        int? Refuse(string why)
        {
            findings.Error($"{Quote(cell)} {why}", place);
            return null;
        }
    }

    private void PlaceOnClock(Dictionary<string, Place> places, ReadOptions options, Findings findings)
    {
        placement = Placement.Choose(written, places, options, findings);
        if (placement is null)
            return;
        present = Present.Of(placement, options, findings);
        Now = present.Step;
        placement.Report(present.Clock, written, places, options, findings);
        present.Report(placement, places, options, findings);
    }

    private decimal StepsIn(decimal number) => Math.Clamp(number, int.MinValue, int.MaxValue) * (stepsPerSecond ?? 1);

    private void WarnOfNumbers(int count, (decimal Number, Place Place) first, List<ScannedTable> tables, Findings findings)
    {
        if (stepsPerSecond is not null)
            findings.Note("The table's times are whole numbers, which are read as seconds from the start.");
        if (first.Number > (stepsPerSecond is null ? LatestLikelyFirstStep : LatestLikelyFirstSecond) && first.Number <= mostSteps)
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

        if (count > 1 && mayBeMilitary)
            findings.Warn($"The times are read as {Unit}s. If 915 means 09:15, write it with the colon.");
    }

    private void WarnOfIdleOptions(ReadOptions options, bool hasTimedWaits, Findings findings)
    {
        bool hasDates = written.Values.Any(time => time.Date is not null)
            || options.Start is not null && WrittenTime.TryParse(options.Start, out var start) && start.Date is not null
            || NowOption.Of(options, findings).Time?.Date is not null;
        OptionChecks.WarnOfIdle("the table has no dates", findings, ("--date-order", options.DateOrder is not null && !hasDates));
        if (!inClockTimes && !options.HasRecordedClock)
        {
            OptionChecks.WarnOfIdle(
                $"the table's times are whole {Unit}s. Clock times are written like 09:15",
                findings,
                ("--start", options.Start is not null),
                ("--minutes-per-move", options.MinutesPerMove is not null && !hasTimedWaits && stepsPerSecond is null));
        }
    }

    /// <summary>A whole number is a step, unless it is a stamp such as 202612210915.</summary>
    private static decimal? StepIn(string cell) =>
        CellText.WholeNumber(cell) is { } number && !(number > Limits.Steps && WrittenTime.TryParse(cell, out _)) ? number : null;

    // A spreadsheet drops the zero of 0915, but hardly anyone's trucks all come before five.
    private static bool LooksMilitary(string cell) => cell is [<= '2', _, <= '5', _] or [>= '5', <= '5', _];

    private static string Hint(string cell) =>
        CellText.Number(cell) is not null ? "If it is a spreadsheet's serial number, format the column as a date or time. "
        : WrittenDate.Parse(cell) is not null
            ? "It is a date with no time of day. If another column has that, join them with --column FIELD=DATE+TIME. "
        : "";
}
