using Yardstep.Formats.Blocks;
using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Gathers the bays of a table, or of a workbook's sheets, into blocks: those that differ only in their numbers.</summary>
internal sealed class TableBlocks(Findings findings)
{
    private readonly OrderedDictionary<(string Area, string Prefix), BlockRows> blocks = [];

    /// <summary>Each block that has a bay in <see cref="ReadOptions.Bay"/>. They share one clock.</summary>
    public static List<BayEntry> Of(string file, List<ScannedTable> tables, ReadOptions options, Findings findings)
    {
        tables.ForEach(table => table.Findings.ThrowIfErrors());
        var timeline = Timeline.Of(tables, options, findings);
        var yard = new TableBlocks(findings);
        yard.Gather([.. tables.SelectMany(table => PartsOf(table, timeline, isOneOfSeveral: tables.Count > 1))]);
        findings.ThrowIfErrors();
        return yard.Chosen(options.Bay).ConvertAll(chosen =>
            new BayEntry(file, yard.LabelOf(chosen.Block, chosen.Bays), Builder(file, chosen.Block, chosen.Bays, options.TimedCrane!))
            {
                IsChosen = true,
            });
    }

    private static Func<string, ReadOptions, Bay> Builder(string file, BlockRows block, List<int> bays, TimedCrane crane) =>
        (name, options) => new TableBlock(block, bays, options, new(file, options)).Build(name, crane);

    /// <summary>Among several sheets, one that holds a single bay is that bay, and one that holds more is a block of its own.</summary>
    private static IEnumerable<(string? Area, BayPart Part)> PartsOf(ScannedTable scanned, Timeline timeline, bool isOneOfSeveral)
    {
        var table = new Table(scanned.Header, timeline, scanned.Faults) { Sheet = scanned.Sheet };
        List<BayRows> filled = [.. scanned.Bays.Select(bay => bay.Rows).Where(rows => rows.HasSlots)];
        string? sheetsBay = isOneOfSeveral && filled is [var only] ? only.Bay ?? scanned.Sheet : null;
        string? sheetsBlock = isOneOfSeveral && filled.Count > 1 ? scanned.Sheet : null;
        return scanned.Bays.Select(bay => (
            bay.Rows.Block ?? sheetsBlock,
            new BayPart(table, bay.Rows, (bay.Rows.Bay ?? sheetsBay) is { } name ? BayName.Of(name) : null)));
    }

    private static bool AreSame(string? one, string? other) => StackLabels.KeyOf(one ?? "") == StackLabels.KeyOf(other ?? "");

    private void Gather(List<(string? Area, BayPart Part)> parts)
    {
        var filled = parts.FindAll(each => each.Part.Rows.HasSlots);
        var baysIn = filled.CountBy(each => StackLabels.KeyOf(each.Area ?? "")).ToDictionary();
        foreach (var (area, part) in filled)
        {
            var block = BlockOf(area, part.Name);
            if (part.Name?.Number is null && baysIn[StackLabels.KeyOf(area ?? "")] > 1)
                RefuseUnnumbered(part);
            else if (block.Bays.GetValueOrDefault(part.Name?.Number ?? 1) is [var twin, ..])
                Refuse(part, $"Bay {Quote(part.Name?.Label ?? "")} is also {Elsewhere(twin, part)}. Give each bay one name and one sheet.");
            else
                block.Add(part, part.Name?.Number ?? 1);
        }

        // Those that name a bay come first, as they may show one that is still empty.
        var finder = new BlockFinder([.. blocks.Values]);
        foreach (var (area, part) in parts.Where(each => !each.Part.Rows.HasSlots).OrderBy(each => each.Part.Name is null))
            AddIncoming(part, finder.Fitting(area, part.Name) is [_, ..] fitting ? fitting : Fitting(area, part.Name));

        // Beside bays that are plain numbers, a stray sign is likelier than a block that needs a crane of its own.
        foreach (var (key, block) in blocks.Where(each => each.Key.Prefix != "" && blocks.ContainsKey((each.Key.Area, ""))))
        {
            var (part, plain) = (block.Bays.Values.First()[0], blocks[(key.Area, "")]);
            Refuse(part, $"Bay {Quote(part.Name?.Label ?? "")} has {Quote(block.Prefix)} before its number, unlike {Quote(plain.Range)}. "
                + "Write them alike, or tell the blocks apart with a block column.");
        }

        static string Elsewhere(BayPart twin, BayPart part) =>
            twin.Table.Sheet == part.Table.Sheet ? $"written {Quote(twin.Name?.Label ?? "")}" : $"on sheet {Quote(twin.Table.Sheet!)}";
    }

    /// <summary>For incoming containers in a yard, or a part of it, that has no container yet.</summary>
    private List<BlockRows> Fitting(string? area, BayName? name) =>
        area is null && name is null && blocks.Count > 0 ? [.. blocks.Values] : [BlockOf(area, name)];

    private void AddIncoming(BayPart part, List<BlockRows> fitting)
    {
        if (fitting is not [var block])
        {
            foreach (var row in part.Rows.Rows.Unpack())
            {
                string cause = $"{row.Name} does not say which block it is for; the table has several.";
                findings.On(part.Table.Sheet).Error(cause, part.Table.PlaceOf(part.Name is null ? TableField.Bay : TableField.Block, row));
            }
        }
        else if (part.Name is not { } name)
        {
            (block.Bays.Count == 0 ? block.Bays[1] = [] : block.ForAnyBay).Add(part);
        }
        else if (block.Bays.Count == 1 && block.Bays.First() is var (number, parts) && parts[0].Name?.Number is null)
        {
            // The block's one bay has no number, so no other can lie beside it.
            if (parts[0].Name is null || AreSame(parts[0].Name?.Label, name.Label))
                block.Add(part, number);
            else
                RefuseUnnumbered(parts[0]);
        }
        else if (name.Number is null && block.Bays.Count > 0)
        {
            RefuseUnnumbered(part);
        }
        else
        {
            block.Add(part, name.Number ?? 1);
        }
    }

    private BlockRows BlockOf(string? area, BayName? name)
    {
        var key = (StackLabels.KeyOf(area ?? ""), StackLabels.KeyOf(name?.Prefix ?? ""));
        blocks.TryAdd(key, new(area, name?.Prefix ?? ""));
        return blocks[key];
    }

    private void RefuseUnnumbered(BayPart part) => Refuse(
        part,
        $"Bay {Quote(part.Name?.Label ?? "")} does not end in a whole number of up to six digits, which gives its place along the block.");

    private void Refuse(BayPart part, string cause) =>
        findings.On(part.Table.Sheet).Error(cause, part.Table.PlaceOf(TableField.Bay, part.Rows.Rows.Unpack().First()));

    private List<(BlockRows Block, List<int> Bays)> Chosen(string? text)
    {
        List<(BlockRows Block, int Number)> all = [.. blocks.Values.SelectMany(block => block.Bays.Keys.Select(number => (block, number)))];
        var chosen = text is null ? all : all.FindAll(bay => bay.Block.Label is not null && IsCalled(bay.Block, text.Trim()));

        // In a yard of one block, a number is a bay's before it is the block's.
        if (text is not null && (chosen.Count == 0 || blocks.Count == 1) && BayRange.Choose(text, all, NamesOf) is [_, ..] inRange)
            chosen = inRange;
        if (chosen.Count == 0)
            throw findings.Fatal(all is [var one] && one.Block.NameOf(one.Number) is null ? NoName() : BayRange.NoSuchBay(text!, Ranges()));
        return [.. chosen.GroupBy(bay => bay.Block, bay => bay.Number).Select(block => (block.Key, block.ToList()))];

        static bool IsCalled(BlockRows block, string name) =>
            AreSame(block.Label, name) || block.Area is not null && AreSame(block.Area, name);

        static (BayName, string?[]) NamesOf((BlockRows Block, int Number) bay) =>
            (BayName.Of(bay.Block.NameOf(bay.Number) ?? ""), [bay.Block.Label, bay.Block.Area]);

        string NoName() => BayRange.NoNamedBay(text!);

        string Ranges() => Findings.List([.. blocks.Values.Select(block => Quote(InArea(block, block.Range)))], 40);
    }

    private static string InArea(BlockRows block, string range) => block.Area is null ? range : $"{block.Area}/{range}".TrimEnd('/');

    /// <summary>What tells a block, or a part of one, from the rest of its file. It is what picks it as a <c>--bay</c>.</summary>
    private string? LabelOf(BlockRows block, List<int> bays) =>
        bays.Count < block.Bays.Count ? blocks.Count == 1 ? block.RangeOf(bays) : InArea(block, block.RangeOf(bays))
        : blocks.Count == 1 ? null
        : block.Label ?? block.Range;

    /// <summary>Finds the blocks that incoming containers may be for, from as much of a bay's name as they give.</summary>
    private sealed class BlockFinder(List<BlockRows> blocks)
    {
        private readonly ILookup<string, BlockRows> byArea = blocks.ToLookup(block => StackLabels.KeyOf(block.Area ?? ""));
        private readonly ILookup<string, BlockRows> byPrefix = blocks.ToLookup(block => StackLabels.KeyOf(block.Prefix));

        public List<BlockRows> Fitting(string? area, BayName? name)
        {
            string prefix = name?.Prefix ?? "";
            var near = area is not null ? byArea[StackLabels.KeyOf(area)] : prefix != "" ? byPrefix[StackLabels.KeyOf(prefix)] : blocks;
            List<BlockRows> fitting = [.. near.Where(block => prefix == "" || AreSame(block.Prefix, prefix))];
            return name?.Number is { } number && fitting.FindAll(block => block.Bays.ContainsKey(number)) is [_, ..] having
                ? having
                : fitting;
        }
    }
}
