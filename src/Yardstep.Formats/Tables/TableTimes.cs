using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;

namespace Yardstep.Formats.Tables;

/// <summary>Tells what each of a table's departures and arrivals is: a step, a clock time, or an appointment in either.</summary>
/// <remarks>One cell may not show it. 18:15-05:00 looks like a range, but not beside 09:15-05:00; and 1000-1100 may be steps.</remarks>
internal sealed class TableTimes
{
    private readonly Dictionary<string, WrittenTime> times = [];
    private readonly Dictionary<string, WrittenRange> ranges = [];
    private readonly Dictionary<string, StepRange> stepRanges = [];
    private readonly Dictionary<string, Place> firstSeen = [];
    private readonly HashSet<string> booked = [];
    private readonly TimeSpan? length;

    /// <param name="tables">The tables that share a clock.</param>
    /// <param name="length">How long the appointment is that a single departure opens, if it opens one.</param>
    public TableTimes(List<ScannedTable> tables, TimeSpan? length)
    {
        this.length = length;
        var all =
            from table in tables
            from row in table.Rows
            from cells in new[] { row.Truck, row.Incoming }
            select (table, row.Line, cells);
        foreach (var (table, line, cells) in all)
        {
            if (cells.Booked is { } cell && Count(cell, table, cells.Field, line))
                booked.Add(cell);
            if (cells.True is not null)
                Count(cells.True, table, cells.TrueField, line);
        }

        FindRanges(countsByHeader: tables.Exists(table => table.Header.UnitOf(TableField.Departure) is WaitUnit.Steps or WaitUnit.Seconds));
        foreach (var (table, line, cells) in InClockTimes ? all : [])
            AddToClock(cells, table, line);
    }

    /// <summary>The clock times to be placed, each under a key that a message can quote.</summary>
    public Dictionary<string, WrittenTime> Written { get; } = [];

    /// <summary>Where each of those first stands.</summary>
    public Dictionary<string, Place> Places { get; } = [];

    public int Steps { get; private set; }

    public int ClockTimes { get; private set; }

    public bool InClockTimes => ClockTimes > 0 && ClockTimes >= Steps;

    public (decimal Number, Place Place) FirstStep { get; private set; } = (decimal.MaxValue, default);

    /// <summary>Whether every step could be a time without its colon.</summary>
    public bool MayBeMilitary { get; private set; }

    /// <summary>Whether nothing shows if its ranges of numbers are steps or hours of the day.</summary>
    public bool MayBeHours { get; private set; }

    public bool HasAppointments => ranges.Count + stepRanges.Count > 0;

    public bool HasDates => times.Values.Concat(ranges.Values.Select(range => range.Opens)).Any(time => time.Date is not null);

    /// <summary>A whole number is a step, unless it is a stamp such as 202612210915.</summary>
    public static decimal? StepIn(string cell) =>
        CellText.WholeNumber(cell) is { } number && !(number > Limits.Steps && WrittenTime.TryParse(cell, out _)) ? number : null;

    public static string KeyOfClosing(string cell) => $"{cell} (its end)";

    public bool IsTime(string cell) => times.ContainsKey(cell);

    public bool IsRange(string cell) => ranges.ContainsKey(cell) || stepRanges.ContainsKey(cell);

    public WrittenRange? RangeIn(string cell) => ranges.GetValueOrDefault(cell);

    public StepRange? StepRangeIn(string cell) => stepRanges.GetValueOrDefault(cell);

    /// <summary>The same text may also be a true time, which is placed by other rules than an opening.</summary>
    public string KeyOfBooked(TimeCells cells) => TakesLength(cells) ? $"{cells.Booked} (opening)" : cells.Booked!;

    public string KeyOfTrue(TimeCells cells) => DatedOpeningFor(cells) is null ? cells.True! : $"{cells.True} (for {cells.Booked})";

    // A spreadsheet drops the zero of 0915, but hardly anyone's trucks all come before five.
    private static bool LooksMilitary(string cell) => cell is [<= '2', _, <= '5', _] or [>= '5', <= '5', _];

    private static Place PlaceOf(ScannedTable table, TableField field, int line) =>
        table.Header.PlaceOf(field, line) with { Sheet = table.Sheet };

    /// <returns>Whether the cell is anything but a step.</returns>
    private bool Count(string cell, ScannedTable table, TableField field, int line)
    {
        if (times.ContainsKey(cell))
        {
            ClockTimes++;
        }
        else if (StepIn(cell) is { } step)
        {
            CountStep(step, PlaceOf(table, field, line));
            MayBeMilitary = (Steps == 1 || MayBeMilitary) && LooksMilitary(cell);
            return false;
        }
        else if (firstSeen.TryAdd(cell, PlaceOf(table, field, line))
            && WrittenTime.TryParse(cell, out var time) && time is not { MayBeRange: true, Date: null })
        {
            ClockTimes++;
            times.Add(cell, time);
        }

        return true;
    }

    private void CountStep(decimal step, Place place)
    {
        Steps++;
        if (step < FirstStep.Number)
            FirstStep = (step, place);
    }

    private void FindRanges(bool countsByHeader)
    {
        var usualOffset = times.Values.FirstOrDefault(time => time.MayBeRange).Offset;
        foreach (string cell in firstSeen.Keys.Where(cell => !times.ContainsKey(cell)))
        {
            if (usualOffset is not null && WrittenTime.TryParse(cell, out var time, usualOffset) && time.Date is not null)
                times.Add(cell, time);
            else if (booked.Contains(cell))
                AddRange(cell);
        }

        // Beside ranges that have no offset, 2026-12-21T09:00-10:00 is one too.
        bool hasPlainRanges = ranges.Values.Any(range => range.Opens.Offset is null);
        foreach (string cell in hasPlainRanges ? booked.Where(cell => times.GetValueOrDefault(cell).HasBareOffset) : [])
        {
            if (WrittenRange.Parse(cell) is { } range && times.Remove(cell))
                ranges.Add(cell, range);
        }

        // 1000-1100 goes with the rest of the table.
        foreach (string cell in InClockTimes ? stepRanges.Keys.ToList() : [])
        {
            if (WrittenRange.Parse(cell) is { } range && stepRanges.Remove(cell))
                ranges.Add(cell, range);
        }

        MayBeHours = Steps + ClockTimes == 0 && stepRanges.Count > 0 && !countsByHeader
            && stepRanges.Values.All(range => range.MayBeClockTimes);
        foreach (var (cell, range) in InClockTimes ? [] : stepRanges)
            CountStep(range.First, firstSeen[cell]);
        MayBeMilitary &= stepRanges.Count == 0;
    }

    private void AddRange(string cell)
    {
        // No step is written as 0900 or 9.30, and none is as large as a stamp.
        var range = WrittenRange.Parse(cell);
        bool isOnClock = range is { Opens.Date: not null } || range is not null && (cell is ['0', ..] || cell.Contains('.'));
        if (!isOnClock && StepRange.Parse(cell) is { } steps)
        {
            stepRanges.Add(cell, steps);
        }
        else if (range is not null)
        {
            ClockTimes++;
            ranges.Add(cell, range);
        }
    }

    private bool TakesLength(TimeCells cells) => length is not null && cells.Field == TableField.Departure && IsTime(cells.Booked!);

    /// <summary>The opening that lends its date to a true time that has none.</summary>
    private WrittenTime? DatedOpeningFor(TimeCells cells) =>
        cells is { Booked: { } cell, True: { } came } && times.TryGetValue(came, out var time) && time.Date is null
        && (RangeIn(cell)?.Opens ?? times.GetValueOrDefault(cell)) is { Date: not null } opening
            ? opening
            : null;

    private void AddToClock(TimeCells cells, ScannedTable table, int line)
    {
        if (cells.Booked is { } cell && RangeIn(cell) is { } range)
        {
            Add(cell, range.Opens with { Lasts = range.IsDoubtful ? TimeSpan.Zero : range.Length ?? TimeSpan.Zero }, cells.Field);
            if (range.Length is null)
                Add(KeyOfClosing(cell), range.Closes with { Lasts = TimeSpan.Zero }, cells.Field);
        }
        else if (cells.Booked is not null && times.TryGetValue(cells.Booked, out var single))
        {
            Add(KeyOfBooked(cells), TakesLength(cells) ? single with { Lasts = length } : single, cells.Field);
        }

        if (cells.True is null || !times.TryGetValue(cells.True, out var came))
            return;

        // It lies on the day that brings it nearest to its appointment.
        if (DatedOpeningFor(cells) is { } opening)
        {
            var middle = opening.TimeOfDay + (RangeIn(cells.Booked!)?.Length ?? TimeSpan.Zero) / 2;
            var days = TimeSpan.FromDays(Math.Round((middle - came.TimeOfDay).TotalDays));
            came = came with { Date = opening.Date, TimeOfDay = came.TimeOfDay + days };
        }

        Add(KeyOfTrue(cells), came, cells.TrueField);

        void Add(string key, WrittenTime time, TableField field)
        {
            if (Written.TryAdd(key, time))
                Places.Add(key, PlaceOf(table, field, line));
        }
    }
}
