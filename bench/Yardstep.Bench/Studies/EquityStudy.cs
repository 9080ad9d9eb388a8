using Yardstep.Dispatching;

namespace Yardstep.Bench.Studies;

/// <summary>Section 3.1 of the paper: how often a truck goes ahead of others, or is overtaken.</summary>
internal sealed class EquityStudy(FlexibilityStudy flexibility) : IStudy
{
    private static readonly (int Stacks, int M)[] Settings = [(4, 1), (4, 2), (8, 1), (8, 2)];

    public string Name => "equity";

    public MarkdownTable Table() => new(
        ["Stacks", "m", "Goes ahead", "Neither", "Overtaken", "Paper"],
        Settings.Select(setting => (string[])
        [
            $"{setting.Stacks}", $"{setting.M}",
            Share(setting, count => count < 0).AsPercent, Share(setting, count => count == 0).AsPercent,
            Share(setting, count => count > 0).AsPercent,
            setting.M == 1 ? "neither: over 40%; the other two almost equal" : "neither: over 40%",
        ]));

    public void SaveData(string folder)
    {
        Csv.Write(Path.Combine(folder, "equity.csv"),
            from setting in Settings
            from count in Counts()
            select (setting.Stacks, setting.M, Count: count, Share: Share(setting, other => other == count)),
            ("stacks", row => row.Stacks),
            ("flexibility", row => row.M),
            ("outOfOrder", row => row.Count),
            ("share", row => row.Share.Value),
            ("margin95", row => row.Share.Margin));
    }

    public void SaveCharts(string folder)
    {
        // The tail to the left is long and thin, so the chart folds it into one bar.
        const int Tail = -5;
        int[] shown = [.. Counts().Where(count => count >= Tail)];
        ShareCharts.Bars(
            Path.Combine(folder, "equity.svg"), "Out-of-order service",
            "Trucks that it goes ahead of (−), or is overtaken by (+)", "Share of trucks",
            [.. shown.Select(count => count == Tail ? $"−{-Tail} or less" : $"{count:+0;−0;0}")],
            [.. Settings.Select(setting => (
                $"{setting.Stacks} stacks, m = {setting.M}",
                shown.Select(count => Share(setting, other => Math.Max(other, Tail) == count).Value).ToArray()))]);
    }

    private IEnumerable<int> Counts()
    {
        int least = Settings.SelectMany(setting => flexibility.Plans(setting.Stacks, setting.M))
            .SelectMany(plan => plan.Service).Min(truck => truck.OutOfOrder!.Value);
        return Enumerable.Range(least, Settings.Max(setting => setting.M) - least + 1);
    }

    // Trucks in one bay are not independent, so the sample is of bays.
    private Estimate Share((int Stacks, int M) setting, Func<int, bool> counts) => Estimate.Mean(
        flexibility.Plans(setting.Stacks, setting.M)
            .Select(plan => plan.Service.Average(truck => counts(truck.OutOfOrder!.Value) ? 1.0 : 0)));
}
