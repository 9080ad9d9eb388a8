using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Blocks;

/// <summary>Puts the crane where <see cref="ReadOptions.CraneAt"/> says: over a bay's truck lane, or over one of its rows.</summary>
internal static class CraneAtOption
{
    private const string Lane = "lane";

    public static Bay Apply(Bay bay, string? text, Findings findings)
    {
        if (text is null)
            return bay;
        if (bay.Instance is { Bays: null, Crane: null })
        {
            OptionChecks.WarnOfIdle("in a plain bay the crane's place takes no time", findings, ("--crane-at", true));
            return bay;
        }

        return bay.With(bay.Instance.WithCrane((bay.Instance.Crane ?? new()) with { At = Parse(text.Trim(), bay, findings) }));
    }

    private static CranePlace Parse(string text, Bay bay, Findings findings)
    {
        var list = new StackList(bay);
        if (bay.NamesBays && list.FindBay(text) is { } only)
            return new(only, 0);

        int split = text.LastIndexOf(BlockLabels.Separator);
        string ofBay = split < 0 ? text : text[..split], row = bay.NamesBays ? text[(split + 1)..].Trim() : text;
        int number = !bay.NamesBays ? 1 : list.FindBay(ofBay) ?? throw findings.Fatal($"--crane-at: {list.NoSuchBay(ofBay)}");
        return list.Find(number, row) is { } stack ? bay.Instance.Layout.PlaceOf(stack)
            : row.Equals(Lane, StringComparison.OrdinalIgnoreCase) ? new(number, 0)
            : throw findings.Fatal($"--crane-at: {list.NoSuchStack(row)}");
    }
}
