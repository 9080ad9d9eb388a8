using System.Text.RegularExpressions;
using Yardstep.Formats.Tables;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Reading;

/// <summary>Reads a choice of a bay's stacks by their labels: B, A-C, 1 to 3 or 1;2;5.</summary>
internal sealed partial class StackList(IReadOnlyList<string> labels)
{
    public const string Forms = "A-B, 1 to 3 or 1;2;5";

    private const int LongestText = 1000;

    private readonly List<string> keys = [.. labels.Select(StackLabels.KeyOf)];

    /// <summary>The stack with a label, from 1, or null.</summary>
    public int? Find(string label) =>
        keys.IndexOf(StackLabels.KeyOf(CellText.Label(label.Trim()))) is >= 0 and int index ? index + 1 : null;

    /// <summary>The stacks, from 1 and in order. A range takes in all that lie between its ends.</summary>
    /// <exception cref="FormatException">It names no stack, or one that the bay lacks.</exception>
    public List<int> Parse(string text)
    {
        if (Find(text) is { } only)
            return [only];
        string[] parts = text.Split([';', ',', '+', '&', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return parts.Length > 0 && text.Length <= LongestText
            ? [.. parts.SelectMany(ParsePart).Distinct().Order()]
            : throw new FormatException($"{Quote(text)} is not a list of stacks. Write it like {Forms}.");
    }

    /// <summary>Some stacks as <see cref="Parse"/> reads them, with each run of three or more as a range.</summary>
    public string Format(IEnumerable<int> stacks) => string.Join(',', stacks.Distinct().Order().Index()
        .GroupBy(stack => stack.Item - stack.Index, stack => labels[stack.Item - 1])
        .Select(run => run.Count() > 2 ? $"{run.First()}-{run.Last()}" : string.Join(',', run)));

    public string NoSuchStack(string label) =>
        $"The bay has no stack {Quote(label)}, only {Findings.List([.. labels.Select(Escape)])}; --stacks adds empty ones.";

    private IEnumerable<int> ParsePart(string part)
    {
        if (Find(part) is { } only)
            return [only];

        // A label may have a dash of its own, so each is tried.
        var ranges = Dash().Matches(part).Select(dash => (First: part[..dash.Index], Last: part[(dash.Index + dash.Length)..])).ToList();
        foreach (var (first, last) in ranges)
        {
            if ((Find(first), Find(last)) is ({ } one, { } other))
                return Enumerable.Range(Math.Min(one, other), Math.Abs(other - one) + 1);
        }

        if (ranges is [var (from, to)] && !(from + to).Contains(' '))
            throw new FormatException(NoSuchStack(Find(from) is null ? from : to));
        return part.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] words
            ? words.SelectMany(ParsePart)
            : throw new FormatException(NoSuchStack(part));
    }

    [GeneratedRegex(@"\s*(?:[-–—]|\.\.)\s*|\s+to\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Dash();
}
