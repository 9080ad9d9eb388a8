using System.Text.RegularExpressions;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Blocks;

/// <summary>The bays of a block that <see cref="ReadOptions.Bay"/> picks: 21, 21-39, A12-A20 or North/21-39.</summary>
/// <param name="Block">What stands before the numbers; empty for any block.</param>
/// <param name="First">The lowest number, which no bay need have.</param>
/// <param name="Last">The highest.</param>
internal sealed record BayRange(string Block, int First, int Last)
{
    /// <summary>The ranges that a text may mean, the likeliest first. A name may have a dash of its own, so each is tried.</summary>
    public static IEnumerable<BayRange> Readings(string text)
    {
        foreach (Match dash in LabelList.Dash().Matches(text))
        {
            var (from, to) = (BayName.Of(text[..dash.Index]), BayName.Of(text[(dash.Index + dash.Length)..]));
            if (from.Number is { } one && to.Number is { } other && from.Prefix.EndsWith(to.Prefix, StringComparison.OrdinalIgnoreCase))
                yield return new(from.Prefix, Math.Min(one, other), Math.Max(one, other));
        }

        if (BayName.Of(text) is { Number: { } only } name)
            yield return new(name.Prefix, only, only);
    }

    /// <summary>The bays that a text picks: those of that very name, or else those in the first of its readings that has any.</summary>
    /// <param name="text">The option.</param>
    /// <param name="bays">All bays.</param>
    /// <param name="nameOf">A bay's name, and the names of its block.</param>
    public static List<T> Choose<T>(string text, List<T> bays, Func<T, (BayName Name, string?[] Blocks)> nameOf)
    {
        string key = StackLabels.KeyOf(text.Trim());
        return bays.FindAll(bay => StackLabels.KeyOf(nameOf(bay).Name.Label) == key) is [_, ..] named ? named
            : Readings(text.Trim()).Select(range => bays.FindAll(bay => range.Holds(nameOf(bay)))).FirstOrDefault(found => found.Count > 0)
                ?? [];
    }

    /// <summary>Some bays in order, as a range.</summary>
    public static string Format(IReadOnlyList<string> labels) => labels is [var only] ? only : $"{labels[0]}-{labels[^1]}";

    public static string NoSuchBay(string text, string whatThereIs) =>
        $"There is no bay {SafeText.Quote(text)}. The file has {whatThereIs}.";

    public static string NoNamedBay(string text) => $"There is no bay {SafeText.Quote(text)}. The file does not name its bay.";

    private bool Holds((BayName Name, string?[] Blocks) bay) => bay.Name.Number >= First && bay.Name.Number <= Last
        && (Block == "" || bay.Blocks.Append(bay.Name.Prefix)
            .Any(name => name is not null && StackLabels.KeyOf(name) == StackLabels.KeyOf(Block)));
}
