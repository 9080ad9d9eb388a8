using Yardstep.Bench.Mip;
using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Race;

/// <summary>The race's rows as the tables of docs/race.md.</summary>
internal static class RaceReport
{
    public static IReadOnlyList<(string Name, string Text)> Sections(IReadOnlyList<RaceRow> rows) =>
        [("race summary", $"{Summary(rows)}"), ("race bays", $"{Bays(rows)}"), ("race windows", $"{Windows(rows)}")];

    public static string Cell(Attempt attempt) => attempt.Status switch
    {
        Ending.Optimal or Ending.Infeasible => RoughTime(attempt.Seconds),
        Ending.Feasible => $"plan {attempt.Objective}, {Bound(attempt)}",
        Ending.Unknown => $"no plan, {Bound(attempt)}",
        Ending.OutOfMemory => "out of memory",
        _ => "no answer",
    } + $", {Megabytes(attempt.PeakMegabytes)}";

    private static MarkdownTable Summary(IReadOnlyList<RaceRow> rows) => new(
        ["Family", "Least speed-up", "Median", "Greatest", .. Contestant.Names.Select(name => $"{name} proves up to")],
        Track.Families.Select(track =>
        {
            var own = rows.Where(row => row.Track == track.Name).ToArray();
            double?[] ratios = [.. ByBay(own).Select(SpeedUp)];
            double?[] spread = [ratios.Min(), ratios.OfType<double>().Median(), ratios.Max()];
            var reach = Contestant.Names
                .Select(name => own.Where(row => row.Solver == name && row.Attempt.IsProof).MaxBy(row => row.Containers))
                .Select(row => row is null ? None : $"{row.Containers} containers");
            return (string[])[track.Name, .. spread.Select(RoughRatio), .. reach];
        }));

    private static MarkdownTable Bays(IReadOnlyList<RaceRow> rows) => new(
        ["Family", "Bay", "Containers", "Optimum", "Variables", "Build", .. Contestant.Names, "Speed-up"],
        Track.Families.SelectMany(track => ByBay(rows.Where(row => row.Track == track.Name))).Select(bay => (string[])
        [
            bay[0].Track, bay[0].Size, $"{bay[0].Containers}", Optimum(bay), Variables(bay),
            RoughTime(BuildOf(bay)?.Seconds),
            .. Contestant.Names.Select(name => Cell(bay, name)),
            RoughRatio(SpeedUp(bay)),
        ]));

    private static MarkdownTable Windows(IReadOnlyList<RaceRow> rows) => new(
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
        bay.FirstOrDefault(row => row.Solver == solver) is { } row ? Cell(row.Attempt) : None;

    private static string Optimum(RaceRow[] bay) => bay.FirstOrDefault(row => row.Attempt.IsProof)?.Attempt switch
    {
        null => "open",
        { Objective: { } cost } => $"{cost}",
        _ => "infeasible",
    };

    private static Build? BuildOf(RaceRow[] bay) => bay.Select(row => row.Build).FirstOrDefault(build => build is not null);

    private static string Variables(RaceRow[] bay) => BuildOf(bay) is { } build ? $"{build.Variables:N0}" : None;

    private static string Bound(Attempt attempt) => attempt.Bound > 0 ? $"bound {attempt.AsRun().LowerBound}" : "no bound";
}
