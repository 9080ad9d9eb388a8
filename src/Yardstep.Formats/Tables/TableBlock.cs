using Yardstep.Formats.Blocks;
using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Builds one block, or some of its bays, from its rows.</summary>
/// <param name="block">The whole block. Its rows, its height and its numbering hold for each part, so two cranes agree.</param>
/// <param name="planned">The numbers of the bays to build, in order.</param>
/// <param name="options">The options.</param>
/// <param name="findings">Takes what is wrong with those bays.</param>
internal sealed class TableBlock(BlockRows block, List<int> planned, ReadOptions options, Findings findings)
{
    private readonly List<(ContainerRow Row, TableBay Reader, int? Bay)> filled = [];

    public Bay Build(string name, TimedCrane crane)
    {
        List<(BayPart Part, int? Bay)> parts =
        [
            .. planned.SelectMany(bay => block.Bays[bay].Select(part => (part, (int?)bay))),
            .. block.ForAnyBay.Select(part => (part, (int?)null)),
        ];
        BlockDraft.CheckSize(planned.Count, parts.Sum(each => each.Part.Rows.Rows.Unpack().Count(row => !row.IsFreeSlot)), findings);

        var stacks = block.Bays.ToDictionary(bay => bay.Key, bay => Glance(bay.Value[0]));
        var numbering = new BayNumbering(block, stacks, options.BayNumbers);
        bool hasTwoLengths = numbering.IsOddEven && planned.DistinctBy(bay => bay % 2).Count() > 1;
        numbering.Check(planned, isAssumed: options.BayNumbers is null, findings);
        CheckThoseWithoutBay(hasTwoLengths);
        var containers = new TableContainers(parts[0].Part.Table.Timeline);
        parts.ForEach(each => Read(each.Part, each.Bay, containers));

        var rows = BlockDraft.RowsOf(stacks.SelectMany(bay => bay.Value.Contents));
        if (rows.Count == 0 && !findings.HasErrors && (options.StackCount is null || options.Tiers is null))
            findings.Error(TableBay.NoSize("block"));
        findings.ThrowIfErrors();

        int highest = stacks.Values.Max(bay => bay.Highest);
        bool hasFreeSlots = stacks.Values.Any(bay => bay.Slots.Any(slot => slot.Row.IsFreeSlot));
        NoteSize(rows.ConvertAll(row => row.Label), highest, hasFreeSlots);
        if (options.BayNumbers is null)
            numbering.Note(planned, findings);
        var bays = new BlockDraft(
            crane, [.. planned.Select(bay => (block.NameOf(bay), (int?)numbering.PositionOf(bay), stacks[bay].Contents))]);
        var built = WithClosedStacks((containers.ToDraft(highest, rows) with { Block = bays }).ToBay(name, options, findings), numbering);
        return SharedRules.Add(built, WithHomes(built, keepsLengths: hasTwoLengths && crane.Steps.AcrossBays), options, findings);
    }

    /// <summary>A bay's stacks, without a word on what is wrong with them.</summary>
    private static TableStacks Glance(BayPart part)
    {
        var stacks = new TableStacks(part.Table, tiers: null, new("", new()));
        foreach (var row in part.Rows.Rows.Unpack())
            stacks.Place(row);
        return stacks;
    }

    private void Read(BayPart part, int? bay, TableContainers containers)
    {
        List<ContainerRow> rows = [.. part.Rows.Rows.Unpack()];
        var onSheet = findings.On(part.Table.Sheet);
        var reader = new TableBay(part.Table, onSheet, containers);
        part.Rows.Problems.ForEach(problem => onSheet.Error(problem.Cause, problem.Place));
        reader.Add(rows, options);
        filled.AddRange(rows.Where(row => !row.IsFreeSlot).Select(row => (row, reader, bay)));
    }

    private void CheckThoseWithoutBay(bool hasTwoLengths)
    {
        string? why = planned.Count < block.Bays.Count ? "so it is not known which crane stacks it"
            : hasTwoLengths ? "and the block has bays of 20 and of 40 foot"
            : null;
        foreach (var (table, rows, _) in why is null ? [] : block.ForAnyBay)
        {
            foreach (var row in rows.Rows.Unpack())
                findings.On(table.Sheet).Error($"{row.Name} has no bay, {why}.", table.PlaceOf(TableField.Bay, row));
        }
    }

    private void NoteSize(List<string> rows, int highest, bool hasFreeSlots)
    {
        string shown = Findings.List(new StackLabels(rows).InOrder().ConvertAll(Escape));
        string ofRows = $"Every bay is taken to have the rows that the block shows: {shown}. "
            + "--stacks adds empty ones, and --heights closes one.";
        TableBay.NoteSize(hasFreeSlots, ofRows, highest, options, findings);
    }

    private Bay WithClosedStacks(Bay bay, BayNumbering numbering)
    {
        var (instance, layout) = (bay.Instance, bay.Instance.Layout);
        var closed = numbering.Closed([.. Enumerable.Range(1, layout.Bays[0].Stacks).Select(bay.RowLabelOf)]);
        List<int> stacks = [.. Enumerable.Range(1, instance.Stacks.Count)];
        if (stacks.FindAll(IsClosed) is not [_, ..] shut)
            return bay;
        findings.Note($"Closed, as the ground there belongs to a bay of the other length: {Escape(new StackList(bay).InWords(shut))}.");
        return bay.With(instance.WithHeights(stacks.Select(stack => IsClosed(stack) ? 0 : instance.Tiers)));

        bool IsClosed(int stack) => closed.Contains((planned[layout.PlaceOf(stack).Bay - 1], bay.RowLabelOf(stack)));
    }

    /// <summary>An incoming container goes to its bay. Where the crane relocates between bays, each keeps to those of its length.</summary>
    private List<RuledRow> WithHomes(Bay bay, bool keepsLengths)
    {
        int rows = bay.Instance.Layout.Bays[0].Stacks;
        var ofBay = planned.Index().ToDictionary(each => each.Item, each => Enumerable.Range(each.Index * rows + 1, rows).ToList());
        var ofLength = planned.GroupBy(number => number % 2)
            .ToDictionary(same => same.Key, same => same.SelectMany(at => ofBay[at]).ToList());
        return filled.ConvertAll(each => new RuledRow(
            each.Row,
            each.Reader.Rules,
            each.Bay is not { } number || planned.Count == 1 ? null
            : each.Row.IncomingAt is not null ? ofBay[number]
            : keepsLengths ? ofLength[number % 2]
            : null));
    }
}
