using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Benchmarks;

/// <summary>
/// Reads <c>Tiers:</c>, <c>Stacks:</c> and <c>Containers:</c>, then each <c>Stack i:</c> with its priorities. Bortfeldt and
/// Forster's files differ in having <c>Label:</c>, <c>Height:</c> and <c>Width:</c>, and in counting priorities from 1.
/// </summary>
internal static partial class FirminoReader
{
    private static readonly string[] SizeKeys = ["Tiers", "Stacks", "Containers"];

    public static ClassicBay Read(string text, Findings findings)
    {
        Dictionary<string, (int Value, Place Place)> sizes = new(StringComparer.OrdinalIgnoreCase);
        SortedDictionary<int, ClassicStack> stacks = [];
        bool countsFromZero = true;
        foreach (var line in WordLine.Split(text))
        {
            var match = Key().Match(line.Text);
            if (!match.Success)
            {
                findings.Error($"{SafeText.Quote(line.Text)} is not a Tiers:, Stacks:, Containers: or Stack i: line.", line.Place);
                continue;
            }

            countsFromZero &= !match.Groups["height"].Success;
            if (match.Groups["label"].Success || WordLine.Of(line.Number, line.Text[match.Length..]).Numbers(findings) is not { } numbers)
                continue;
            if (match.Groups["stack"].Success)
            {
                int label = int.Parse(match.Groups["stack"].ValueSpan, CultureInfo.InvariantCulture);
                if (!stacks.TryAdd(label, new(line.Place, label, numbers)))
                    findings.Error($"Stack {label} is also on line {stacks[label].Place.Line}.", line.Place);
                if (stacks.Count > Limits.Stacks)
                    throw findings.Fatal($"The bay has more stacks than the limit of {Limits.Stacks}.", line.Place);
            }
            else if (numbers.Length != 1 || !sizes.TryAdd(SizeIn(match), (numbers[0], line.Place)))
            {
                findings.Error($"{SafeText.Quote(match.Value)} must be given once, with one number.", line.Place);
            }
        }

        findings.ThrowIfErrors();
        foreach (string key in SizeKeys.Where(key => !sizes.ContainsKey(key)))
            findings.Error($"There is no '{key}:' line.");
        findings.ThrowIfErrors();

        int containers = stacks.Values.Sum(stack => stack.Priorities.Length);
        ClassicBay.CheckCount("stacks", sizes["Stacks"].Value, stacks.Count, sizes["Stacks"].Place, findings);
        ClassicBay.CheckCount("containers", sizes["Containers"].Value, containers, sizes["Containers"].Place, findings);
        findings.ThrowIfErrors();
        return new([.. stacks.Values], sizes["Tiers"].Value, countsFromZero);
    }

    private static string SizeIn(Match key) =>
        key.Groups["height"].Success ? "Tiers" : key.Groups["width"].Success ? "Stacks" : key.Groups["size"].Value;

    [GeneratedRegex(
        @"^(?:(?<size>tiers|stacks|containers)|(?<height>height)|(?<width>width)|(?<label>label)|stack\s*(?<stack>[0-9]{1,6}))\s*:",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Key();
}
