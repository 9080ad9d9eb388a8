using System.Globalization;
using Yardstep.Formats.Blocks;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Benchmarks;

/// <summary>A stack of a benchmark file, bottom first. Where the file has no ids, a container's id is its priority.</summary>
internal sealed record ClassicStack(Place Place, int Label, int[] Priorities, int[]? Ids = null, int? Bay = null);

/// <summary>
/// A bay of the classic relocation problem: priorities are departures, ties are free, and only relocations cost. With a crane it is a
/// block, and only the crane's time costs.
/// </summary>
/// <param name="Stacks">Its stacks, bay after bay.</param>
/// <param name="Tiers">Its height limit, if the file has one.</param>
/// <param name="CountsFromZero">Whether the format's first priority is 0, where the first step is 1.</param>
internal sealed record ClassicBay(IReadOnlyList<ClassicStack> Stacks, int? Tiers, bool CountsFromZero = false)
{
    private const int CustomaryHeadroom = 2;

    /// <summary>Holds a count in the file's header against what follows it.</summary>
    public static void CheckCount(string things, long stated, long found, Place header, Findings findings)
    {
        if (stated != found)
            findings.Error($"The header says {stated} {things}, but the file has {found}.", header);
    }

    public BayEntry ToEntry(string file, TimedCrane? crane, string? label = null) =>
        new(file, label, (name, options) => Build(name, crane, options, new(file, options)));

    private Bay Build(string name, TimedCrane? crane, ReadOptions options, Findings findings)
    {
        int tiers = options.Tiers ?? Tiers ?? CustomaryTiers(findings);
        int shift = CountsFromZero || Stacks.Any(stack => stack.Priorities.Contains(0)) ? 1 : 0;
        foreach (var stack in Stacks)
        {
            if (stack.Priorities.Length > tiers)
                findings.Error($"The stack is {stack.Priorities.Length} high, over the limit of {tiers} tiers.", stack.Place);
            foreach (int priority in stack.Priorities.Where(priority => priority > Limits.Steps - shift))
                findings.Error($"Priority {priority} is past the limit of {Limits.Steps - shift}.", stack.Place);
        }

        findings.ThrowIfErrors();
        var ids = NameContainers();
        var containers = Stacks.Zip(ids).SelectMany(pair =>
            pair.Second.Zip(pair.First.Priorities, (id, priority) => new Container(id) { Departure = priority + shift }));
        List<(string, IReadOnlyList<string>)> stacks = [.. Stacks.Zip(ids, (stack, inStack) => (Text(stack.Label), inStack))];
        var bays = Stacks.Zip(stacks).GroupBy(pair => pair.First.Bay, pair => pair.Second);
        var draft = new BayDraft(tiers, crane is null ? stacks : BlockDraft.RowsOf(stacks), containers.OrderBy(each => each.Departure))
        {
            Ties = Ties.Any,
            Weights = crane is null ? new(1, 0, 0) : new(0, 0, 0) { CraneTime = 1 },
            Block = crane is null ? null
                : new(crane, [.. bays.Select(bay => (bay.Key is { } at ? Text(at) : null, bay.Key, bay.ToList()))]),
        };
        return draft.ToBay(name, options, findings);
    }

    private int CustomaryTiers(Findings findings)
    {
        int tiers = Stacks.Select(stack => stack.Priorities.Length).DefaultIfEmpty().Max() + CustomaryHeadroom;
        findings.Note($"A Caserta–Voß file has no height limit; using the customary tallest stack plus two, {tiers} tiers. "
            + "--tiers sets another.");
        return tiers;
    }

    // Containers that share a number become 7_1, 7_2, … in the order of the file.
    private List<IReadOnlyList<string>> NameContainers()
    {
        var counts = Stacks.SelectMany(stack => stack.Ids ?? stack.Priorities).CountBy(number => number).ToDictionary();
        Dictionary<int, int> seen = [];
        return [.. Stacks.Select(stack => Array.ConvertAll(stack.Ids ?? stack.Priorities, Name))];

        string Name(int number) =>
            counts[number] == 1 ? Text(number) : $"{Text(number)}_{Text(seen[number] = seen.GetValueOrDefault(number) + 1)}";
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
