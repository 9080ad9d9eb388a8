using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Reporting;

/// <summary>This Yardstep's runs beside another's.</summary>
internal static class Comparison
{
    public static MarkdownTable Table(IEnumerable<(string Name, Pair[] Rows)> groups) => new(
        ["Rung", "Proved", "Other proved", "Mean gap", "Other gap", "Median time", "Other median", "Speed-up"],
        groups.Select(group =>
        {
            Run[] ours = [.. group.Rows.Select(pair => pair.Ours)], theirs = [.. group.Rows.Select(pair => pair.Theirs!)];
            return (string[])
            [
                group.Name, Proved(ours), Proved(theirs), MeanGap(ours), MeanGap(theirs), MedianTime(ours), MedianTime(theirs),
                Ratio(SpeedUp(group.Rows)),
            ];
        }));

    public static string Caption(string other, bool bothFresh) =>
        $"Against {other}. The speed-up is the geometric mean of its time over ours, on bays that either proves; "
        + "an open bay counts with the time that it used."
        + (bothFresh ? "" : " Ours is warm and the other starts afresh: give --executable to compare like with like.");

    /// <summary>Two runs that end at the limit say nothing about speed, and neither does a crash.</summary>
    public static double? SpeedUp(IEnumerable<Pair> pairs) => pairs
        .Where(pair => !pair.Ours.Crashed && !pair.Theirs!.Crashed && (pair.Ours.Proved || pair.Theirs.Proved))
        .Select(pair => pair.Theirs!.Seconds / pair.Ours.Seconds)
        .GeometricMean();
}
