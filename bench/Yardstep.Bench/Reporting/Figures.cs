using System.Globalization;

namespace Yardstep.Bench.Reporting;

/// <summary>
/// Summaries of runs, and how each kind of figure is written. A summary of nothing is null, and is written as a dash.
/// </summary>
internal static class Figures
{
    public const string None = "–";

    public static double? Median(this IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? null : (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    public static double? GeometricMean(this IEnumerable<double> ratios) =>
        ratios.Average(ratio => (double?)Math.Log(ratio)) is { } mean ? Math.Exp(mean) : null;

    /// <summary>The power of the size with which a figure grows, by least squares on the logarithms. 1 is linear.</summary>
    public static double? Exponent(this IEnumerable<(double Size, double Figure)> points)
    {
        (double X, double Y)[] logs = [.. points.Select(point => (Math.Log(point.Size), Math.Log(point.Figure)))];
        if (logs.DistinctBy(log => log.X).Count() < 2)
            return null;

        double middle = logs.Average(log => log.X);
        return logs.Sum(log => (log.X - middle) * log.Y) / logs.Sum(log => (log.X - middle) * (log.X - middle));
    }

    /// <summary>Each rung, and after the rungs of a level that level as a whole.</summary>
    public static IEnumerable<(string Name, T[] Rows)> ByRungAndLevel<T>(
        this IEnumerable<T> rows, Func<T, NamedBay> bay, string suffix = "")
    {
        foreach (var level in rows.GroupBy(row => bay(row).Level))
        {
            foreach (var rung in level.GroupBy(row => bay(row).Rung))
                yield return (rung.Key, [.. rung]);
            yield return ($"**{level.Key}{suffix}**", [.. level]);
        }
    }

    public static string Proved(IReadOnlyCollection<Run> runs) => $"{runs.Count(run => run.Proved)} of {runs.Count}";

    public static string MedianTime(IEnumerable<Run> runs) => Time(runs.Select(run => run.Seconds).Median());

    public static string MeanGap(IEnumerable<Run> runs) => Percent(runs.Average(run => run.Gap));

    public static string Time(double? seconds) => seconds switch
    {
        null => None,
        < 0.01 => $"{seconds * 1000:0.0} ms",
        < 1 => $"{seconds * 1000:0} ms",
        _ => $"{seconds:0.0#} s",
    };

    public static string Percent(double? share) => share is null ? None : $"{share * 100:0.0}%";

    public static string Ratio(double? ratio) => ratio is null ? None : $"{ratio:0.00}×";

    public static string Megabytes(double? megabytes) => megabytes is null ? None : $"{megabytes:N0} MB";

    /// <summary>The time of a single run, which is worth two digits.</summary>
    public static string RoughTime(double? seconds) => seconds switch
    {
        null => None,
        < 1e-3 => $"{TwoDigits(seconds * 1e6)} µs",
        < 1 => $"{TwoDigits(seconds * 1e3)} ms",
        _ => $"{TwoDigits(seconds)} s",
    };

    public static string RoughRatio(double? ratio) => ratio is null ? None : $"{TwoDigits(ratio)}×";

    private static string TwoDigits(double? value) => $"{double.Parse($"{value:G2}", CultureInfo.InvariantCulture):#,0.##}";
}
