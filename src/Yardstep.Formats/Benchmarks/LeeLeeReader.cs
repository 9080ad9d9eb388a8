using System.Globalization;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Benchmarks;

/// <summary>
/// Reads <c>name bays stacks tiers containers priorities</c>, and then a line for each stack: <c>bay stack height</c> and an
/// <c>id priority</c> pair for each container.
/// </summary>
internal static class LeeLeeReader
{
    private const string HeaderForm = "name bays stacks tiers containers priorities";

    public static List<BayEntry> Read(string file, string text, Findings findings)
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
        ClassicBay.CheckCount("bays", bayCount, bays.Count, header.Place, findings);
        ClassicBay.CheckCount("containers", containers, found, header.Place, findings);
        findings.ThrowIfErrors();
        if (bays.Count > 1)
        {
            findings.Warn($"The file has {bays.Count} bays. The literature moves containers between them; here each bay is "
                + "solved on its own, so the results are not comparable.");
        }

        return
        [
            .. bays.Select(bay =>
                new ClassicBay([.. bay.Value.Select((stack, i) => stack ?? new(header.Place, i + 1, []))], tiers)
                    .ToEntry(file, bay.Key.ToString(CultureInfo.InvariantCulture))),
        ];
    }

    private static int[] EveryOther(int[] pairs, int first) => [.. pairs.Where((_, i) => i % 2 == first)];
}
