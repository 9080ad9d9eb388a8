using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats.Blocks;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>Sorts a table's rows into bays by their block and bay, and names the bays.</summary>
/// <param name="header">The table's columns.</param>
/// <param name="formsBlocks">Whether the bays will be blocks. Incoming containers then need no bay, and are kept apart.</param>
/// <param name="findings">Takes what is wrong.</param>
internal sealed partial class Yard(TableHeader header, bool formsBlocks, Findings findings)
{
    private static readonly string[] Yes = ["Y", "YES", "TRUE"], No = ["N", "NO", "FALSE"];

    private readonly OrderedDictionary<(string? Block, string? Bay), BayRows> groups = [];
    private readonly OrderedDictionary<(string? Block, string? Bay), BayRows> incoming = [];
    private (string? Block, string? Bay, BayRows? Rows) latest;

    public void Add(ContainerRow row, string? block, string? bay)
    {
        if (formsBlocks && bay is not null)
            bay = BayName.Plain(bay);
        if (formsBlocks && row.IncomingAt is not null)
        {
            var named = new BayRows(Plain(block), Plain(bay));
            incoming.TryAdd(KeyOf(named), named);
            incoming[KeyOf(named)].Rows.Add(row);
            return;
        }

        if (latest.Rows is null || (latest.Block, latest.Bay) != (block, bay))
        {
            var group = new BayRows(Plain(block), Plain(bay));
            groups.TryAdd(KeyOf(group), group);
            latest = (block, bay, groups[KeyOf(group)]);
        }

        latest.Rows.Rows.Add(row);
        latest.Rows.HasSlots |= row.Stack is not null;

        static string? Plain(string? label) => label is null ? null : CellText.Label(label);
    }

    /// <summary>The bays, each with its label and its other name. A block is part of a label only where it tells bays apart.</summary>
    public List<(BayRows Rows, string? Label, string? Alias)> Bays()
    {
        DropFalseBlocks();
        JoinPartlyNamed();
        var blocksWith = groups.Keys.CountBy(key => key.Bay ?? "").ToDictionary();
        List<(BayRows, string?, string?)> bays = [];
        foreach (var (key, group) in groups)
        {
            group.Neighbours = [.. EvenBaysBeside(key.Bay).Select(bay => groups.GetValueOrDefault((key.Block, bay))).OfType<BayRows>()];
            string both = $"{group.Block}/{group.Bay}";
            bays.Add(key.Block is null || key.Bay is null ? (group, group.Bay ?? group.Block, null)
                : blocksWith[key.Bay] == 1 ? (group, group.Bay, both)
                : (group, both, group.Bay));
        }

        // The block of an incoming container may be its vessel.
        var blocks = groups.Keys.Select(key => key.Block).ToHashSet();
        foreach (var (key, group) in incoming)
            bays.Add((blocks.Count == 0 || blocks.Contains(key.Block) ? group : group.WithoutBlock(), null, null));
        return bays;
    }

    private static (string? Block, string? Bay) KeyOf(BayRows group) =>
        (group.Block is null ? null : StackLabels.KeyOf(group.Block), group.Bay is null ? null : StackLabels.KeyOf(group.Bay));

    private static string[] EvenBaysBeside(string? bay)
    {
        if (OddNumber().Match(bay ?? "") is not { Success: true } odd)
            return [];
        int number = int.Parse(odd.ValueSpan, CultureInfo.InvariantCulture);
        return [$"{bay![..odd.Index]}{number - 1}", $"{bay[..odd.Index]}{number + 1}"];
    }

    /// <summary>A column named Block may mark holds, and the block of an incoming container may be its vessel.</summary>
    private void DropFalseBlocks()
    {
        var blocks = groups.Keys.Select(key => key.Block).OfType<string>().ToHashSet();
        bool areFlags = blocks.Overlaps(Yes) && blocks.IsSubsetOf(Yes.Concat(No));
        if (areFlags)
            findings.Warn("The block column holds only yes and no, so it is ignored.", header.PlaceOf(TableField.Block, header.Row.Line));

        var inYard = groups.Where(pair => pair.Value.HasSlots).Select(pair => pair.Key.Block).ToHashSet();
        foreach (var (key, group) in groups.Where(pair => pair.Key.Block is not null).ToList())
        {
            if (!areFlags && (inYard.Count == 0 || inYard.Contains(key.Block)))
                continue;
            groups.Remove(key);
            groups.TryAdd((null, key.Bay), new(null, group.Bay));
            groups[(null, key.Bay)].Join(group);
        }
    }

    /// <summary>A row that leaves out its block or its bay, as an incoming container's may, belongs to the one bay that fits.</summary>
    private void JoinPartlyNamed()
    {
        var inBlocks = groups.Where(pair => pair.Key is (not null, not null)).ToLookup(pair => pair.Key.Bay, pair => pair.Value);
        foreach (var key in groups.Keys.Where(key => key is (null, not null) && inBlocks.Contains(key.Bay)).ToList())
            Join(key, [.. inBlocks[key.Bay]], TableField.Block);

        var withBays = groups.Where(pair => pair.Key.Bay is not null).ToLookup(pair => pair.Key.Block, pair => pair.Value);
        foreach (var key in groups.Keys.Where(key => key is (not null, null) && withBays.Count > 0).ToList())
            Join(key, [.. withBays[key.Block]], TableField.Bay);

        if (groups.Count > 1 && groups.TryGetValue((null, null), out var unnamed))
            Join((null, null), [.. groups.Values.Except([unnamed])], withBays.Count > 0 ? TableField.Bay : TableField.Block);
    }

    private void Join((string?, string?) key, List<BayRows> fitting, TableField missing)
    {
        groups.Remove(key, out var group);
        if (fitting is [var only])
        {
            only.Join(group!);
            return;
        }

        foreach (var row in group!.Rows.Unpack())
        {
            string cause = $"{SafeText.Quote(row.Id ?? "")} has no {TableHeader.NameOf(missing)}; the table has several.";
            if (key is (_, not null))
                fitting.ForEach(bay => bay.Problems.Add((cause, header.PlaceOf(missing, row.Line))));
            else
                findings.Error(cause, header.PlaceOf(missing, row.Line));
        }
    }

    [GeneratedRegex(@"(?<![0-9])[0-9]{0,5}[13579]\z")]
    private static partial Regex OddNumber();
}
