using System.Globalization;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats;

/// <summary>What the bays and stacks of a block are called. A stack's label is its bay and its row, as in 21/C.</summary>
internal static class BlockLabels
{
    public const char Separator = '/';

    public static bool NamesBays(Instance instance) => instance.Bays is [_, _, ..] or [{ Name: not null }];

    /// <summary>The names of the bays, or their numbers unless the names tell them apart.</summary>
    public static List<string> OfBays(Instance instance)
    {
        var bays = instance.Layout.Bays;
        List<string> names = [.. bays.Select((bay, index) => string.IsNullOrWhiteSpace(bay.Name) ? Text(index + 1) : bay.Name.Trim())];
        return names.DistinctBy(StackLabels.KeyOf).Count() == bays.Count ? names : [.. Enumerable.Range(1, bays.Count).Select(Text)];
    }

    /// <param name="instance">A bay or a block.</param>
    /// <param name="rows">What each bay calls its stacks; 1, 2, 3, … by default.</param>
    public static IEnumerable<string> OfStacks(Instance instance, IReadOnlyList<string>? rows = null) =>
        OfBays(instance).Zip(instance.Layout.Bays).SelectMany(bay => Enumerable.Range(1, bay.Second.Stacks)
            .Select(row => (NamesBays(instance) ? bay.First + Separator : "") + (rows?[row - 1] ?? Text(row))));

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
