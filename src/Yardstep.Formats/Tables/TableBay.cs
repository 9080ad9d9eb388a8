using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Builds one bay from its rows. It checks them itself, so that each error can name its line and column.</summary>
internal sealed class TableBay(TableHeader header, Timeline timeline, Findings findings)
{
    private readonly Dictionary<string, int> lineOfId = [];
    private readonly Dictionary<string, TableStack> stacks = [];
    private readonly List<(Container Container, Due? Departure, Due? Arrival)> containers = [];

    public Bay Build(string name, List<ContainerRow> rows, ReadOptions options)
    {
        Add(rows, options.Tiers);
        if (stacks.Count == 0 && !findings.HasErrors && (options.Stacks is null || options.Tiers is null))
            findings.Error("No container starts in the bay, so the table does not show its size. Give --stacks and --tiers.");
        findings.ThrowIfErrors();

        int tallest = stacks.Values.Select(stack => stack.Rows.Count).DefaultIfEmpty().Max();
        if (options.Stacks is null)
            findings.Note($"Using the stacks that the table shows, {stacks.Count}; --stacks adds empty ones.");
        if (options.Tiers is null)
            findings.Note($"Using the height of the tallest stack as the limit, {tallest}; --tiers sets another.");

        // The sort is stable, so trucks of one step keep the order of their clock times, and then that of the table.
        var listed = containers
            .Where(entry => entry.Departure is not null || entry.Arrival is not null)
            .OrderBy(entry => entry.Departure?.Step ?? int.MaxValue)
            .ThenBy(entry => entry.Departure?.Time);
        var draft = new BayDraft(
            tallest,
            [.. stacks.Values.Select(stack => (stack.Label, (IReadOnlyList<string>)[.. stack.Rows.Values.Select(row => row.Id!)]))],
            listed.Select(entry => entry.Container))
        {
            Clock = timeline.Clock,
            DepartureTimes = TimesOf(containers.Select(entry => (entry.Container.Id, entry.Departure))),
            ArrivalTimes = TimesOf(containers.Select(entry => (entry.Container.Id, entry.Arrival))),
        };
        return draft.ToBay(name, options, findings);
    }

    /// <summary>Takes in the rows, and adds an error for everything that is wrong with them.</summary>
    public void Add(List<ContainerRow> rows, int? tiers)
    {
        if (rows.Count > Limits.Containers)
        {
            findings.Error(
                $"The bay has {rows.Count} containers; the limit is {Limits.Containers}."
                    + (header.Has(TableField.Bay) ? "" : " If the table holds several bays, give it a bay column."),
                new(rows[Limits.Containers].Line));
            return;
        }

        foreach (var row in rows)
        {
            CheckId(row);
            Place(row, tiers);
            ReadTimes(row);
        }

        // A row whose stack is missing may be the one that holds up any other.
        bool allPlaced = !rows.Exists(row => row is { Stack: null, Tier: not null });
        foreach (var stack in stacks.Values.Where(stack => allPlaced && !stack.HasBadRow))
            CheckNothingFloats(stack);
        WarnOfIdleWaits(rows, TableField.MaxWait, "a departure", row => row is { MaxWait: not null, Departure: null });
        WarnOfIdleWaits(rows, TableField.MaxStackingWait, "an arrival", row => row is { MaxStackingWait: not null, Arrival: null });
    }

    private void CheckId(ContainerRow row)
    {
        if (row.Id is null)
            Error(row, TableField.Container, "The container has no id.");
        else if (!lineOfId.TryAdd(row.Id, row.Line))
            Error(row, TableField.Container, $"{Quote(row.Id)} appears twice, on lines {lineOfId[row.Id]} and {row.Line}.");
    }

    private void Place(ContainerRow row, int? tiers)
    {
        if (row is { Stack: null, Tier: null })
        {
            if (row.Arrival is null)
                Error(row, TableField.Stack, $"{Name(row)} is nowhere: it has no stack and tier, and no arrival.");
            return;
        }

        if (row.Arrival is not null)
        {
            Error(row, TableField.Arrival, $"{Name(row)} has both a place in the bay and the arrival {Quote(row.Arrival)}. "
                + "A container starts in the bay or is incoming, so clear one of them.");
        }

        if (row.Stack is null)
        {
            Error(row, TableField.Stack, $"{Name(row)} has tier {Quote(row.Tier!)} but no stack.");
            return;
        }

        var stack = StackOf(row);
        if (TierOf(row, tiers) is not { } tier)
        {
            stack.HasBadRow = true;
        }
        else if (!stack.Rows.TryAdd(tier, row))
        {
            var other = stack.Rows[tier];
            Error(row, TableField.Tier, $"{Name(other)} and {Name(row)}, on lines {other.Line} and {row.Line}, "
                + $"share a slot: stack {Escape(stack.Label)}, tier {tier}.");
        }
    }

    private TableStack StackOf(ContainerRow row)
    {
        string label = CellText.Label(row.Stack!), key = StackLabels.KeyOf(label);
        if (!stacks.TryGetValue(key, out var stack))
            stacks.Add(key, stack = new(label));
        else if (stack.Label != label)
            findings.Warn($"{Quote(label)} is taken to be stack {Quote(stack.Label)}.", header.PlaceOf(TableField.Stack, row.Line));
        return stack;
    }

    private int? TierOf(ContainerRow row, int? tiers)
    {
        decimal? tier = row.Tier is null ? null : CellText.WholeNumber(row.Tier);
        if (row.Tier is null)
            Error(row, TableField.Tier, $"{Name(row)} has stack {Quote(row.Stack!)} but no tier.");
        else if (tier is null or < 1)
            Error(row, TableField.Tier, $"{Quote(row.Tier)} is not a tier. Tiers are whole numbers, from 1 at the ground.");
        else if (tier > Limits.Tiers)
            Error(row, TableField.Tier, $"Tier {Quote(row.Tier)} is past the limit of {Limits.Tiers} tiers.");
        else if (tier > tiers)
            Error(row, TableField.Tier, $"{Name(row)} is on tier {tier}, over the height limit of {tiers} that --tiers gives.");
        else
            return (int)tier;
        return null;
    }

    private void CheckNothingFloats(TableStack stack)
    {
        string label = Escape(stack.Label);
        foreach (var (tier, row) in stack.Rows.Where(pair => pair.Key > 1 && !stack.Rows.ContainsKey(pair.Key - 1)))
            Error(row, TableField.Tier, $"{Name(row)} is on tier {tier} of stack {label} with nothing on tier {tier - 1}.");
    }

    private void ReadTimes(ContainerRow row)
    {
        var departure = timeline.Read(row.Departure, header.PlaceOf(TableField.Departure, row.Line), findings);
        var arrival = timeline.Read(row.Arrival, header.PlaceOf(TableField.Arrival, row.Line), findings);
        var container = new Container(row.Id ?? "")
        {
            Departure = departure?.Step,
            Arrival = arrival?.Step,
            MaxRetrievalDelay = Window(row.MaxWait, TableField.MaxWait, departure),
            MaxStackingDelay = Window(row.MaxStackingWait, TableField.MaxStackingWait, arrival),
        };
        containers.Add((container, departure, arrival));
        ContainerWarnings.Check(
            container.Id,
            departure?.Step < arrival?.Step || departure?.Time < arrival?.Time,
            findings,
            header.PlaceOf(TableField.Container, row.Line),
            header.PlaceOf(TableField.Departure, row.Line));

        int? Window(string? cell, TableField field, Due? due) =>
            timeline.ReadWindow(cell, header.UnitOf(field), due, header.PlaceOf(field, row.Line), findings);
    }

    private void WarnOfIdleWaits(List<ContainerRow> rows, TableField field, string missing, Predicate<ContainerRow> isIdle)
    {
        if (rows.FindAll(isIdle) is [var first, ..] idle)
        {
            findings.Warn(
                $"A longest wait without {missing} has no effect: {Findings.List(idle.ConvertAll(Name), 3)}.",
                header.PlaceOf(field, first.Line));
        }
    }

    private void Error(ContainerRow row, TableField field, string text) => findings.Error(text, header.PlaceOf(field, row.Line));

    private static string Name(ContainerRow row) => row.Id is null ? "The container" : Quote(row.Id);

    private static Dictionary<string, DateTime> TimesOf(IEnumerable<(string Id, Due? Due)> times) =>
        times.Where(entry => entry.Due?.Time is not null).ToDictionary(entry => entry.Id, entry => entry.Due!.Value.Time!.Value);

    private sealed record TableStack(string Label)
    {
        public SortedList<int, ContainerRow> Rows { get; } = [];

        /// <summary>A row whose tier cannot be read leaves a hole, which is no reason to call those above it floating.</summary>
        public bool HasBadRow { get; set; }
    }
}
