using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Reading;

/// <summary>The series that a bay's stack labels follow: 1, 2, 3 or 01, 02, 03 or R1, R2, R3 or A, B, C.</summary>
internal sealed partial class StackLabels
{
    private const int Letters = 26;

    private readonly List<string> labels;
    private readonly Func<string, int>? positionOf;
    private readonly Func<int, string> labelAt = position => position.ToString(CultureInfo.InvariantCulture);

    public StackLabels(IEnumerable<string> used)
    {
        labels = [.. used];
        var first = Numbered().Match(labels.FirstOrDefault("1"));
        string prefix = first.Groups[1].Value;
        if (labels.All(label => Numbered().Match(label) is { Success: true } match && match.Groups[1].Value == prefix))
        {
            int width = labels.Where(label => label[prefix.Length] == '0').Max(label => (int?)label.Length - prefix.Length) ?? 1;
            positionOf = label => int.Parse(label.AsSpan(prefix.Length), CultureInfo.InvariantCulture);
            labelAt = position => prefix + position.ToString(CultureInfo.InvariantCulture).PadLeft(width, '0');
        }
        else if (labels.All(label => label.Length is 1 or 2 && label.All(char.IsAsciiLetter)))
        {
            char a = char.IsAsciiLetterLower(labels[0][0]) ? 'a' : 'A';
            positionOf = label => label.Aggregate(0, (sum, letter) => sum * Letters + char.ToUpperInvariant(letter) - 'A' + 1);
            labelAt = position => (position > Letters ? $"{(char)(a + (position - 1) / Letters - 1)}" : "")
                + (char)(a + (position - 1) % Letters);
        }
    }

    /// <summary>Whether the labels follow one series, and skip none.</summary>
    public bool IsUnbroken => positionOf is not null && !Gaps().Any();

    /// <summary>What two spellings of one label share: 04 is 4, and b is B.</summary>
    public static string KeyOf(string label) => LeadingZeros().Replace(label, "").ToUpperInvariant();

    /// <summary>Compares as people do: 2 comes before 10.</summary>
    public static int CompareNaturally(string a, string b) =>
        string.CompareOrdinal(SortKey(a), SortKey(b)) is not 0 and int order ? order : string.CompareOrdinal(a, b);

    /// <summary>Reads a list such as 11-14, A-F or 01-03,05. Null unless it has from two labels to the limit.</summary>
    public static List<string>? Parse(string text)
    {
        List<string> all = [];
        foreach (string part in text.Split([',', ';'], StringSplitOptions.TrimEntries))
        {
            string[] ends = part.Split(['-', '–'], StringSplitOptions.TrimEntries);
            if (ends is not [var first, var last] || new StackLabels(ends) is not { positionOf: { } positionOf } series)
                all.Add(part);
            else if (positionOf(last) - positionOf(first) is >= 0 and < Limits.Stacks and int more)
                all.AddRange(Enumerable.Range(positionOf(first), 1 + more).Select(series.labelAt));
            else
                return null;
        }

        return all.Count is >= 2 and <= Limits.Stacks ? all : null;
    }

    /// <summary>Adds the lowest unused labels until there are this many, and gives those.</summary>
    public List<string> FillTo(int count)
    {
        int shown = labels.Count;
        var used = labels.Select(KeyOf).ToHashSet();
        for (int position = 1; labels.Count < count; position++)
        {
            if (used.Add(KeyOf(labelAt(position))))
                labels.Add(labelAt(position));
        }

        return labels[shown..];
    }

    public List<string> InOrder() =>
        [.. positionOf is null ? labels.Order(Comparer<string>.Create(CompareNaturally)) : labels.OrderBy(positionOf)];

    /// <summary>The labels that the series skips, as single ones and ranges.</summary>
    public IEnumerable<string> Gaps()
    {
        if (positionOf is null || labels.Count == 0)
            yield break;
        int[] positions = [.. labels.Select(positionOf).Order()];

        // A series such as 101, 102 does not lack the hundred before it.
        int next = positions[^1] <= Limits.Stacks ? 1 : positions[0];
        foreach (int position in positions)
        {
            if (position > next)
                yield return position == next + 1 ? labelAt(next) : $"{labelAt(next)} to {labelAt(position - 1)}";
            next = position + 1;
        }
    }

    // A number sorts by its length, then by its digits.
    private static string SortKey(string label) =>
        Digits().Replace(KeyOf(label), digits => $"0{(char)Math.Min(digits.Length, char.MaxValue)}{digits.Value}");

    [GeneratedRegex(@"^([^0-9]*)[0-9]{1,9}\z")]
    private static partial Regex Numbered();

    [GeneratedRegex("(?<![0-9])0+(?=[0-9])")]
    private static partial Regex LeadingZeros();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
