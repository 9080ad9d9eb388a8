using System.Text.RegularExpressions;
using Yardstep.Formats.Tables;

namespace Yardstep.Formats.Reading;

/// <summary>Reads a choice among some labels, such as those of a bay's stacks: B, A-C, 1 to 3 or 1;2;5.</summary>
/// <param name="labels">The labels, in order.</param>
/// <param name="noSuch">Says that a label is not among them.</param>
internal sealed partial class LabelList(IReadOnlyList<string> labels, Func<string, string> noSuch)
{
    private readonly Dictionary<string, int> numbers = labels.Index()
        .Select(label => (Key: StackLabels.KeyOf(label.Item), Number: label.Index + 1)).DistinctBy(label => label.Key).ToDictionary();

    /// <summary>The place of a label, from 1, or null.</summary>
    public int? Find(string label) => numbers.TryGetValue(StackLabels.KeyOf(CellText.Label(label.Trim())), out int number) ? number : null;

    /// <summary>Some of the labels, with each run of three or more as a range.</summary>
    public IEnumerable<string> Runs(IEnumerable<int> chosen) => chosen.Distinct().Order().Index()
        .GroupBy(each => each.Item - each.Index, each => labels[each.Item - 1])
        .SelectMany(run => run.Count() > 2 ? [$"{run.First()}-{run.Last()}"] : run.AsEnumerable());

    /// <summary>Reads one label, a range that takes in all that lie between its ends, or several of these with spaces between.</summary>
    /// <exception cref="FormatException">It names a label that is not there.</exception>
    public IEnumerable<int> ParsePart(string part)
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
            throw new FormatException(noSuch(Find(from) is null ? from : to));
        return part.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] words
            ? words.SelectMany(ParsePart)
            : throw new FormatException(noSuch(part));
    }

    /// <summary>What stands between the two ends of a range.</summary>
    [GeneratedRegex(@"\s*(?:[-–—]|\.\.)\s*|\s+to\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Dash();
}
