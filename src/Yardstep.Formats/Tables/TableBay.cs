using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Builds one bay from its rows. It checks them itself, so that each error can name its line and column.</summary>
/// <param name="table">What the rows are read by.</param>
/// <param name="findings">Takes what is wrong with them.</param>
/// <param name="shared">The containers of a block, if this is one of its bays.</param>
internal sealed class TableBay(Table table, Findings findings, TableContainers? shared = null)
{
    private static readonly HashSet<string?> NoContainer =
        new(StringComparer.OrdinalIgnoreCase) { "null", "none", "empty", "free", "vacant" };

    private readonly TableContainers containers = shared ?? new(table.Timeline);
    private readonly AppointmentReader appointments = new(table, findings);

    public TableRules Rules => field ??= new(table, containers.Groups, findings);

    public Bay Build(string name, BayRows bay, ReadOptions options)
    {
        List<ContainerRow> rows = [.. bay.Rows.Unpack()];
        bay.Problems.ForEach(problem => findings.Error(problem.Cause, problem.Place));
        var stacks = Add(rows, options);
        if (stacks.Count == 0 && !findings.HasErrors && (options.StackCount is null || options.Tiers is null))
            findings.Error(NoSize("bay"));
        findings.ThrowIfErrors();

        NoteSize(
            rows.Exists(row => row.IsFreeSlot),
            $"Using the stacks that the table shows, {stacks.Count}; --stacks adds empty ones.",
            stacks.Highest,
            options,
            findings);
        foreach (var neighbour in bay.Neighbours)
            stacks.WarnOfOverhangs(neighbour, addsStacks: options.StackCount > stacks.Count);

        var built = containers.ToDraft(stacks.Highest, stacks.Contents).ToBay(name, options, findings);
        return SharedRules.Add(built, [.. rows.Where(row => !row.IsFreeSlot).Select(row => new RuledRow(row, Rules))], options, findings);
    }

    public static string NoSize(string whole) =>
        $"No container starts in the {whole}, so the table does not show its size. Give --stacks and --tiers.";

    /// <summary>Says what the size is taken from, where the options do not give it.</summary>
    public static void NoteSize(bool hasFreeSlots, string ofStacks, int highest, ReadOptions options, Findings findings)
    {
        if (hasFreeSlots)
            findings.Note("Rows with a stack and a tier, but no id and no time, are taken to be free slots.");
        if (options.StackCount is null)
            findings.Note(ofStacks);
        if (options.Tiers is null)
        {
            findings.Note($"Using the {(hasFreeSlots ? "highest slot" : "height of the tallest stack")} as the limit, "
                + $"{highest}; --tiers sets another.");
        }
    }

    /// <summary>Takes in the rows, and adds an error for everything that is wrong with them.</summary>
    public TableStacks Add(List<ContainerRow> rows, ReadOptions options)
    {
        var stacks = new TableStacks(table, options.Tiers, findings);
        var filled = rows.FindAll(row => !row.IsFreeSlot);
        if (shared is null && filled.Count > Limits.Containers)
        {
            findings.Error(
                $"The bay has {filled.Count} containers; the limit is {Limits.Containers}."
                    + (table.Header.Has(TableField.Bay) ? "" : " If the table holds several bays, give it a bay column."),
                new(filled[Limits.Containers].Line));
            return stacks;
        }

        foreach (var row in rows)
        {
            foreach (var (cause, cell) in table.Faults.GetValueOrDefault(row.Line, []))
                findings.LastError(cause, cell);
            if (!row.IsFreeSlot)
                CheckId(row);
            stacks.Place(row);
            if (!row.IsFreeSlot)
                ReadTimes(row);
        }

        stacks.CheckNothingFloats();
        ReportPastArrivals(filled.FindAll(row => row is { Arrival: not null, IncomingAt: null }), options.DateOrder);
        WarnOf(filled.FindAll(row => row is { HasTruck: false, Arrival: null, IncomingAt: null } && NoContainer.Contains(row.Id)),
            TableField.Container, "Taken to be a container that stays. If it is a free slot, clear its id");
        WarnOf(rows.FindAll(row => row is { MaxWait: not null, HasTruck: false }), TableField.MaxWait,
            "A longest wait without a departure has no effect");
        WarnOf(rows.FindAll(row => row is { MaxStackingWait: not null, IncomingAt: null }), TableField.MaxStackingWait,
            "A longest wait without an arrival has no effect");
        if (options.AppointmentLength is null)
            WarnOfOpenEnds(filled, row => row.Truck, TableField.LatestDeparture);
        WarnOfOpenEnds(filled, row => row.Incoming, TableField.LatestArrival);
        return stacks;
    }

    private void CheckId(ContainerRow row)
    {
        var place = table.PlaceOf(TableField.Container, row);
        if (row.Id is null)
            findings.Error("The container has no id.", place);
        else if (containers.Claim(row.Id, new(row.Line) { Sheet = table.Sheet }) is { } first)
            findings.Error($"{Quote(row.Id)} appears twice, {Both(first)}.", place);

        string Both(Place first) => first.Sheet == table.Sheet
            ? $"on lines {Math.Min(first.Line, row.Line)} and {Math.Max(first.Line, row.Line)}"
            : $"here and on line {first.Line} of sheet {Quote(first.Sheet!)}";
    }

    private void ReadTimes(ContainerRow row)
    {
        var (departure, bookedDeparture) = appointments.Read(row.Truck, row);
        var (arrival, bookedArrival) = appointments.Read(row.Incoming, row);
        var known = Timed(row, departure, arrival, findings);
        known = known with { Container = Rules.AddOwn(known.Container, row) };

        // Whatever is wrong with the row's waits has been said by now.
        bool isAnnounced = (departure, arrival) != (bookedDeparture, bookedArrival);
        containers.Add(known, isAnnounced ? Timed(row, bookedDeparture, bookedArrival, new("", new())) : known);
        ContainerWarnings.Check(
            known.Container.Id,
            (departure?.Last ?? departure?.Step) < arrival?.Step || departure?.Time < arrival?.Time,
            findings,
            table.PlaceOf(TableField.Container, row),
            table.PlaceOf(TableField.Departure, row));
        if (table.Timeline.Now > 1 && (departure?.Last < table.Timeline.Now || arrival?.Last < table.Timeline.Now))
            findings.Note("Whoever has no true time, and an appointment that is over, is taken to be late, and not to be waiting.");
    }

    private TimedRow Timed(ContainerRow row, Due? departure, Due? arrival, Findings said)
    {
        var container = new Container(row.Id ?? "")
        {
            Departure = departure?.Step,
            LatestDeparture = departure?.Last,
            Arrival = arrival?.Step,
            LatestArrival = arrival?.Last,
            MaxRetrievalDelay = Window(row.MaxWait, TableField.MaxWait, departure),
            MaxStackingDelay = Window(row.MaxStackingWait, TableField.MaxStackingWait, arrival),
        };
        return new(container, departure?.Time, arrival?.Time, row.Line);

        int? Window(string? cell, TableField field, Due? due) =>
            table.Timeline.ReadWindow(cell, table.Header.UnitOf(field), due, table.PlaceOf(field, row), said);
    }

    /// <summary>Where the ends of appointments have a column, a row that lacks one may be a slip.</summary>
    private void WarnOfOpenEnds(List<ContainerRow> rows, Func<ContainerRow, TimeCells> cellsOf, TableField closing)
    {
        if (table.Header.Has(closing))
        {
            var open = rows.FindAll(row =>
                cellsOf(row) is { Opening: { } cell, Closing: null, True: null } && !table.Timeline.Times.IsRange(cell));
            WarnOf(open, closing, "The appointment has no end, so its opening is taken to be the true time");
        }
    }

    // An export keeps the discharge time of a container that is in the yard. One that lies ahead may go with a slot that is only planned.
    private void ReportPastArrivals(List<ContainerRow> rows, DateOrder? order)
    {
        if (rows.Count > 0)
            findings.Note("A container that has both a slot and an arrival is taken to be in the bay, and its arrival is ignored.");
        WarnOf(rows.FindAll(row => table.Timeline.IsAfterNow(row.Arrival!, order)), TableField.Arrival,
            $"Taken to be in the bay, though it arrives after {(table.Timeline.Now > 1 ? "now" : "the start")}. "
                + "If it is still to come, clear its stack and tier");
    }

    private void WarnOf(List<ContainerRow> rows, TableField field, string what)
    {
        if (rows is [var first, ..])
            findings.Warn($"{what}: {Findings.List(rows.ConvertAll(row => row.Name), 3)}.", table.PlaceOf(field, first));
    }
}
