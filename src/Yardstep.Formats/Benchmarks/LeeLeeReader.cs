using Yardstep.Formats.Blocks;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Benchmarks;

/// <summary>
/// Reads <c>name bays stacks tiers containers priorities</c>, and then a line for each stack: <c>bay stack height</c> and an
/// <c>id priority</c> pair for each container.
/// </summary>
internal static class LeeLeeReader
{
    private const string HeaderForm = "name bays stacks tiers containers priorities";

    public static List<BayEntry> Read(string file, string text, ReadOptions options, Findings findings)
    {
        var header = WordLine.Split(text).FirstOrDefault();
        if (header?.Numbers(findings, from: 1) is not [int bayCount, int stackCount, int tiers, int containers, _])
            throw findings.Fatal($"The first line must be '{HeaderForm}'.", header?.Place ?? default);
        if (stackCount is < 1 or > Limits.Stacks)
            throw findings.Fatal($"The header says {stackCount} stacks, but a bay has from 1 to {Limits.Stacks}.", header.Place);

        SortedDictionary<int, ClassicStack?[]> bays = [];
        long found = 0;
        foreach (var line in WordLine.Split(text).Skip(1))
        {
            if (line.Numbers(findings) is not { } numbers)
                continue;
            if (numbers is not [int bay, int stack, int height, .. var pairs] || pairs.Length != 2L * height)
                findings.Error("A line must be 'bay stack height', then an 'id priority' pair for each container.", line.Place);
            else if (bay < 1 || bay > bayCount || stack < 1 || stack > stackCount)
                findings.Error($"Bay {bay}, stack {stack} is outside the {bayCount} bays of {stackCount} stacks.", line.Place);
            else if ((bays[bay] = bays.GetValueOrDefault(bay) ?? new ClassicStack?[stackCount])[stack - 1] is { } earlier)
                findings.Error($"Bay {bay}, stack {stack} is also on line {earlier.Place.Line}.", line.Place);
            else
                bays[bay][stack - 1] = new(line.Place, stack, EveryOther(pairs, 1), EveryOther(pairs, 0));
            found += numbers.Length > 2 ? numbers[2] : 0;
        }

        findings.ThrowIfErrors();
        if (options.TimedCrane is null)
            ClassicBay.CheckCount("bays", bayCount, bays.Count, header.Place, findings);
        ClassicBay.CheckCount("containers", containers, found, header.Place, findings);
        findings.ThrowIfErrors();
        if (options.TimedCrane is { } crane)
        {
            // A bay that is empty may be left out, as an empty stack may.
            var (first, last) = RangeIn(options.Bay, bayCount, findings);
            var chosen = bays.Where(bay => bay.Key >= first && bay.Key <= last).SelectMany(bay => bay.Value);
            BlockDraft.CheckSize(last - first + 1L, chosen.Sum(stack => stack?.Priorities.Length ?? 0), findings);
            var block = new ClassicBay([.. Enumerable.Range(first, last - first + 1).SelectMany(StacksOf)], tiers);
            string? label = last - first + 1 == bayCount ? null : first == last ? $"{first}" : $"{first}-{last}";
            return [block.ToEntry(file, crane, label) with { IsChosen = true }];
        }

        if (bays.Count > 1)
        {
            findings.Warn($"The file has {bays.Count} bays. The literature moves containers between them; here each bay is "
                + "solved on its own, so the results are not comparable. With --crane they are one block.");
        }

        return [.. bays.Keys.Select(bay => new ClassicBay([.. StacksOf(bay)], tiers).ToEntry(file, crane: null, $"{bay}"))];

        IEnumerable<ClassicStack> StacksOf(int bay) => Enumerable.Range(1, stackCount)
            .Select(stack => (bays.GetValueOrDefault(bay)?[stack - 1] ?? new(header.Place, stack, [])) with { Bay = bay });
    }

    private static (int First, int Last) RangeIn(string? text, int bays, Findings findings) =>
        bays < 1 ? throw findings.Fatal("The file holds no bay.")
        : text is null ? (1, bays)
        : BayRange.Readings(text.Trim()).FirstOrDefault(range => range is { Block: "", Last: >= 1 } && range.First <= bays) is { } found
            ? (Math.Max(1, found.First), Math.Min(bays, found.Last))
        : throw findings.Fatal(BayRange.NoSuchBay(text, $"bays 1 to {bays}"));

    private static int[] EveryOther(int[] pairs, int first) => [.. pairs.Where((_, i) => i % 2 == first)];
}
