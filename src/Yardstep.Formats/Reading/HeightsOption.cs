using System.Globalization;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Reading;

/// <summary>Gives stacks the limits that <see cref="ReadOptions.Heights"/> names.</summary>
internal static class HeightsOption
{
    private const string Forms = "A-B=3,F=0, or a height for each stack, such as 3,3,4,0";

    public static Bay Apply(Bay bay, string? text, Findings findings)
    {
        try
        {
            return text is null ? bay : bay.With(bay.Instance.WithHeights(Parse(text, bay).Select(KeptClosed)));
        }
        catch (FormatException broken)
        {
            throw findings.Fatal($"--heights: {broken.Message}");
        }

        // A table's own closed stacks are those that a box of the next bay reaches into.
        int KeptClosed(int height, int index) => bay.IsFromTable && bay.Instance.Heights?[index] == 0 ? 0 : height;
    }

    private static int[] Parse(string text, Bay bay)
    {
        var (tiers, count) = (bay.Instance.Tiers, bay.StackLabels.Count);
        string[] parts = text.Split([',', ';'], StringSplitOptions.TrimEntries);
        var layout = bay.Instance.Layout;
        if (!text.Contains('='))
        {
            int rows = layout.Bays.Max(each => each.Stacks);
            return parts.Length == count ? Array.ConvertAll(parts, HeightIn)
                : parts.Length == rows ? [.. Enumerable.Range(1, count).Select(stack => HeightIn(parts[layout.PlaceOf(stack).Row - 1]))]
                : throw Unreadable($"{(layout.Bays.Count == 1 ? "the" : "a")} bay has {rows} stacks");
        }

        int[] heights = [.. bay.Instance.Heights ?? Enumerable.Repeat(tiers, count)];
        var list = new StackList(bay);
        List<int> named = [];
        foreach (string[] sides in parts.Select(part => part.Split('=', 2)))
        {
            // In 1,2=3 both stacks wait for the height.
            named.AddRange(list.Parse(sides[0]));
            if (sides is not [_, var height])
                continue;
            named.ForEach(stack => heights[stack - 1] = HeightIn(height));
            named.Clear();
        }

        return named.Count == 0 ? heights : throw Unreadable($"{Quote(parts[^1])} has no height");

        int HeightIn(string number) =>
            int.TryParse(number, CultureInfo.InvariantCulture, out int height) && height >= 0 && height <= tiers ? height
            : throw new FormatException($"{Quote(number)} is not a height from 0 to the bay's limit of {tiers}, which --tiers sets.");

        FormatException Unreadable(string why) => new($"{Quote(text)} does not fit: {why}. Write it like {Forms}.");
    }
}
