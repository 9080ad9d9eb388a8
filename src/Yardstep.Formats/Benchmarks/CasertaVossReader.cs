using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Benchmarks;

/// <summary>
/// Reads <c>stacks containers</c>, or Jin and Tanaka's <c>stacks tiers containers</c>, and then a line for each stack: its
/// height and its priorities.
/// </summary>
internal static class CasertaVossReader
{
    private const string Plain = "stacks containers";
    private const string WithTiers = "stacks tiers containers";

    public static ClassicBay Read(string text, bool hasTiers, Findings findings)
    {
        var header = WordLine.Split(text).FirstOrDefault();
        if (header?.Numbers(findings) is not { } sizes || sizes.Length != (hasTiers ? 3 : 2))
            throw findings.Fatal($"The first line must be '{(hasTiers ? WithTiers : Plain)}'.", header?.Place ?? default);

        List<ClassicStack> stacks = [];
        foreach (var line in WordLine.Split(text).Skip(1))
        {
            if (stacks.Count == Limits.Stacks)
                throw findings.Fatal($"The bay has more stacks than the limit of {Limits.Stacks}.", line.Place);
            int[] numbers = line.Numbers(findings) ?? [0];
            if (numbers[0] != numbers.Length - 1)
                findings.Error($"The stack's height is {numbers[0]}, but {numbers.Length - 1} priorities follow.", line.Place);
            stacks.Add(new(line.Place, stacks.Count + 1, numbers[1..]));
        }

        if (!findings.HasErrors)
            ClassicBay.CheckCount("containers", sizes[^1], stacks.Sum(stack => stack.Priorities.Length), header.Place, findings);
        ClassicBay.CheckCount("stacks", sizes[0], stacks.Count, header.Place, findings);
        findings.ThrowIfErrors();
        return new(stacks, hasTiers ? sizes[1] : null);
    }
}
