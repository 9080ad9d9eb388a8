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
        if (labels.Count == 0)
            return;

        var first = Numbered().Match(labels[0]);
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

    /// <summary>What two spellings of one label share: 04 is 4, and b is B.</summary>
    public static string KeyOf(string label) => LeadingZeros().Replace(label, "").ToUpperInvariant();

    /// <summary>Compares as people do: 2 comes before 10.</summary>
    public static int CompareNaturally(string a, string b) =>
        string.CompareOrdinal(SortKey(a), SortKey(b)) is not 0 and int order ? order : string.CompareOrdinal(a, b);

    /// <summary>Adds the lowest unused labels until there are this many.</summary>
    public void FillTo(int count)
    {
        var used = labels.Select(KeyOf).ToHashSet();
        for (int position = 1; labels.Count < count; position++)
        {
            if (used.Add(KeyOf(labelAt(position))))
                labels.Add(labelAt(position));
        }
    }

    public List<string> InOrder() =>
        [.. positionOf is null ? labels.Order(Comparer<string>.Create(CompareNaturally)) : labels.OrderBy(positionOf)];

    /// <summary>The labels that the series skips, as single ones and ranges.</summary>
    public IEnumerable<string> Gaps()
    {
        if (positionOf is null)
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
