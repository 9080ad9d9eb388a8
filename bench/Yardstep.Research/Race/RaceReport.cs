using System.Globalization;
using Yardstep.Research.Solvers;

namespace Yardstep.Research.Race;

/// <summary>The race's rows as the tables of docs/integer-program.md.</summary>
internal static class RaceReport
{
    private const string NotRun = "–";

    public static IEnumerable<(string Name, string Text)> Sections(IReadOnlyList<RaceRow> rows) =>
        [("race summary", Summary(rows)), ("race bays", Bays(rows)), ("race windows", Windows(rows))];

    public static string Cell(Attempt attempt) => attempt.Status switch
    {
        Ending.Optimal or Ending.Infeasible => Duration(attempt.Seconds),
        Ending.Feasible => $"plan {attempt.Objective}, {Bound(attempt)}",
        Ending.Unknown => $"no plan, {Bound(attempt)}",
        Ending.OutOfMemory => "out of memory",
        _ => "no answer",
    } + $", {attempt.PeakMegabytes:N0} MB";

    private static string Summary(IReadOnlyList<RaceRow> rows) => Markdown.Table(
        ["Family", "Least speed-up", "Median", "Greatest", .. Contestant.Names.Select(name => $"{name} proves up to")],
        Track.Families.Select(track =>
        {
            var own = rows.Where(row => row.Track == track.Name).ToArray();
            double[] ratios = [.. ByBay(own).Select(SpeedUp).OfType<double>().Order()];
            string[] spread = ratios.Length == 0
                ? [NotRun, NotRun, NotRun]
                : [Times(ratios[0]), Times((ratios[(ratios.Length - 1) / 2] + ratios[ratios.Length / 2]) / 2), Times(ratios[^1])];
            var reach = Contestant.Names
                .Select(name => own.Where(row => row.Solver == name && row.Attempt.IsProof).MaxBy(row => row.Containers))
                .Select(row => row is null ? NotRun : $"{row.Containers} containers");
            return (string[])[track.Name, .. spread, .. reach];
        }));

    private static string Bays(IReadOnlyList<RaceRow> rows) => Markdown.Table(
        ["Family", "Bay", "Containers", "Optimum", "Variables", "Build", .. Contestant.Names, "Speed-up"],
        Track.Families.SelectMany(track => ByBay(rows.Where(row => row.Track == track.Name))).Select(bay => (string[])
        [
            bay[0].Track, bay[0].Size, $"{bay[0].Containers}", Optimum(bay), Variables(bay),
            BuildOf(bay) is { } build ? Duration(build.Seconds) : NotRun,
            .. Contestant.Names.Select(name => Cell(bay, name)),
            SpeedUp(bay) is { } ratio ? Times(ratio) : NotRun,
        ]));

    private static string Windows(IReadOnlyList<RaceRow> rows) => Markdown.Table(
        ["Bay", "Relocations", "Windows", "Variables", .. MipSolvers.Names],
        ByBay(rows.Where(row => row.Track == Track.Tight.Name || row.Track == Track.Loose.Name))
            .OrderBy(bay => bay[0].Containers).ThenBy(bay => bay[0].Track == Track.Loose.Name)
            .Select(bay => (string[])
            [
                bay[0].Size, Optimum(bay), bay[0].Track == Track.Tight.Name ? "δ\\*" : "loose", Variables(bay),
                .. MipSolvers.Names.Select(name => Cell(bay, name)),
            ]));

    private static IEnumerable<RaceRow[]> ByBay(IEnumerable<RaceRow> rows) =>
        rows.OrderBy(row => row.Containers).GroupBy(row => (row.Track, row.Size), (_, bay) => bay.ToArray());

    private static double? SpeedUp(RaceRow[] bay)
    {
        double? Fastest(IReadOnlyList<string> solvers) =>
            bay.Where(row => row.Attempt.IsProof && solvers.Contains(row.Solver)).Min(row => (double?)row.Attempt.Seconds);
        return Fastest(MipSolvers.Names) / Fastest([Contestant.Engine]);
    }

    private static string Cell(RaceRow[] bay, string solver) =>
        bay.FirstOrDefault(row => row.Solver == solver) is { } row ? Cell(row.Attempt) : NotRun;

    private static string Optimum(RaceRow[] bay) => bay.FirstOrDefault(row => row.Attempt.IsProof)?.Attempt switch
    {
        null => "open",
        { Objective: { } cost } => $"{cost}",
        _ => "infeasible",
    };

    private static Build? BuildOf(RaceRow[] bay) => bay.Select(row => row.Build).FirstOrDefault(build => build is not null);

    private static string Variables(RaceRow[] bay) => BuildOf(bay) is { } build ? $"{build.Variables:N0}" : NotRun;

    // Every cost in the race is whole and not negative, so a bound may be rounded up.
    private static string Bound(Attempt attempt) =>
        attempt.Bound > 0 ? $"bound {Math.Ceiling(attempt.Bound.Value - Agreement.Tolerance):0}" : "no bound";

    private static string Duration(double seconds) => seconds switch
    {
        < 1e-3 => $"{Rounded(seconds * 1e6)} µs",
        < 1 => $"{Rounded(seconds * 1e3)} ms",
        _ => $"{Rounded(seconds)} s",
    };

    private static string Times(double ratio) => $"{Rounded(ratio)}×";

    // One run is worth two digits.
    private static string Rounded(double value) => $"{double.Parse($"{value:G2}", CultureInfo.InvariantCulture):#,0.##}";
}
