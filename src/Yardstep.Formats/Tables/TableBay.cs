using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Builds one bay from its rows. It checks them itself, so that each error can name its line and column.</summary>
internal sealed class TableBay(Table table, Findings findings)
{
    private static readonly HashSet<string?> NoContainer =
        new(StringComparer.OrdinalIgnoreCase) { "null", "none", "empty", "free", "vacant" };

    private readonly TableRules rules = new(table, findings);
    private readonly Dictionary<string, int> lineOfId = [];
    private readonly List<(Container Container, Due? Departure, Due? Arrival)> containers = [];

    public Bay Build(string name, BayRows bay, ReadOptions options)
    {
        List<ContainerRow> rows = [.. bay.Rows.Unpack()];
        bay.Problems.ForEach(problem => findings.Error(problem.Cause, problem.Place));
        var stacks = Add(rows, options);
        if (stacks.Count == 0 && !findings.HasErrors && (options.StackCount is null || options.Tiers is null))
            findings.Error("No container starts in the bay, so the table does not show its size. Give --stacks and --tiers.");
        findings.ThrowIfErrors();

        bool hasFreeSlots = rows.Exists(row => row.IsFreeSlot);
        if (hasFreeSlots)
            findings.Note("Rows with a stack and a tier, but no id and no time, are taken to be free slots.");
        if (options.StackCount is null)
            findings.Note($"Using the stacks that the table shows, {stacks.Count}; --stacks adds empty ones.");
        if (options.Tiers is null)
        {
            findings.Note($"Using the {(hasFreeSlots ? "highest slot" : "height of the tallest stack")} as the limit, "
                + $"{stacks.Highest}; --tiers sets another.");
        }

        foreach (var neighbour in bay.Neighbours)
            stacks.WarnOfOverhangs(neighbour, addsStacks: options.StackCount > stacks.Count);

        // The sort is stable, so trucks of one step keep the order of their clock times, and then that of the table.
        var listed = containers
            .Where(entry => entry.Container != new Container(entry.Container.Id))
            .OrderBy(entry => entry.Departure?.Step ?? int.MaxValue)
            .ThenBy(entry => entry.Departure?.Time);
        var draft = new BayDraft(stacks.Highest, stacks.Contents, listed.Select(entry => entry.Container))
        {
            HasLabels = true,
            Clock = table.Timeline.Clock,
            Now = table.Timeline.Now,
            DepartureTimes = TimesOf(containers.Select(entry => (entry.Container.Id, entry.Departure))),
            ArrivalTimes = TimesOf(containers.Select(entry => (entry.Container.Id, entry.Arrival))),
        };
        return rules.AddShared(draft.ToBay(name, options, findings), rows.FindAll(row => !row.IsFreeSlot), options);
    }

    /// <summary>Takes in the rows, and adds an error for everything that is wrong with them.</summary>
    public TableStacks Add(List<ContainerRow> rows, ReadOptions options)
    {
        var stacks = new TableStacks(table, options.Tiers, findings);
        var filled = rows.FindAll(row => !row.IsFreeSlot);
        if (filled.Count > Limits.Containers)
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
        WarnOf(filled.FindAll(row => row is { Departure: null, Arrival: null } && NoContainer.Contains(row.Id)), TableField.Container,
            "Taken to be a container that stays. If it is a free slot, clear its id");
        WarnOf(rows.FindAll(row => row is { MaxWait: not null, Departure: null }), TableField.MaxWait,
            "A longest wait without a departure has no effect");
        WarnOf(rows.FindAll(row => row is { MaxStackingWait: not null, IncomingAt: null }), TableField.MaxStackingWait,
            "A longest wait without an arrival has no effect");
        return stacks;
    }

    private void CheckId(ContainerRow row)
    {
        var place = table.PlaceOf(TableField.Container, row);
        if (row.Id is null)
            findings.Error("The container has no id.", place);
        else if (!lineOfId.TryAdd(row.Id, row.Line))
            findings.Error($"{Quote(row.Id)} appears twice, on lines {lineOfId[row.Id]} and {row.Line}.", place);
    }

    private void ReadTimes(ContainerRow row)
    {
        var departure = table.Timeline.Read(row.Departure, table.PlaceOf(TableField.Departure, row), findings);
        var arrival = table.Timeline.Read(row.IncomingAt, table.PlaceOf(TableField.Arrival, row), findings);
        var container = new Container(row.Id ?? "")
        {
            Departure = departure?.Step,
            Arrival = arrival?.Step,
            MaxRetrievalDelay = Window(row.MaxWait, TableField.MaxWait, departure),
            MaxStackingDelay = Window(row.MaxStackingWait, TableField.MaxStackingWait, arrival),
        };
        containers.Add((rules.AddOwn(container, row), departure, arrival));
        ContainerWarnings.Check(
            container.Id,
            departure?.Step < arrival?.Step || departure?.Time < arrival?.Time,
            findings,
            table.PlaceOf(TableField.Container, row),
            table.PlaceOf(TableField.Departure, row));

        int? Window(string? cell, TableField field, Due? due) =>
            table.Timeline.ReadWindow(cell, table.Header.UnitOf(field), due, table.PlaceOf(field, row), findings);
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

    private static Dictionary<string, DateTime> TimesOf(IEnumerable<(string Id, Due? Due)> times) =>
        times.Where(entry => entry.Due?.Time is not null).ToDictionary(entry => entry.Id, entry => entry.Due!.Value.Time!.Value);
}
