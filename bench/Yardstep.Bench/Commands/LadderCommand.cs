using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class LadderCommand : Command
{
    private readonly BaySelection selection;
    private readonly SolverSettings settings;
    private readonly Option<string> executable;
    private readonly SideBySide sideBySide;
    private readonly Option<FileInfo[]> known;

    public LadderCommand()
        : base("ladder", "For each rung: bays proved, median time, gap and peak memory.")
    {
        selection = new(this);
        settings = new(this, seconds: 10);
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each bay.");
        sideBySide = new(this, "baseline", "A solver to run side by side, as COMMAND FILE SECONDS.");
        known = this.Optional<FileInfo[]>("--known", "CSVs of earlier results, which no result may contradict.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        var earlier = RunsCsv.Read(parsed.GetValue(known) ?? []);
        var solve = SolverSettings.Prepare(parsed.GetValue(executable), bays, options);
        double seconds = options.TimeLimit!.Value.TotalSeconds;
        var pairs = sideBySide.Race(
            parsed, bays, earlier, bay => solve(bay, options), (command, bay) => OtherPrograms.Baseline(command, bay, seconds));

        string process = parsed.GetValue(executable) is null ? "warm" : "a fresh process for each";
        Tabulate(pairs).Print($"{SolverSettings.Describe(options)}, {process}.");
        if (sideBySide.HasOther(parsed))
            PrintSpeedUp(pairs, selection.Filter.SlowSeconds(parsed));
        return sideBySide.Referee.Verdict();
    }

    private static MarkdownTable Tabulate(List<Pair> pairs)
    {
        bool compared = pairs[0].Theirs is not null;
        string[] baselineColumns = compared ? ["Baseline proved", "Baseline median", "Baseline gap"] : [];
        var table = new MarkdownTable(
            ["Rung", "Proved", "Median time", "Longest", "Mean gap", "Peak memory", .. baselineColumns]);
        foreach (var (name, rows) in pairs.ByRungAndLevel(pair => pair.Bay))
        {
            Run[] ours = [.. rows.Select(pair => pair.Ours)];
            Run[] theirs = [.. rows.Select(pair => pair.Theirs).OfType<Run>()];
            string[] baselineCells = compared ? [Proved(theirs), MedianTime(theirs), MeanGap(theirs)] : [];
            string longest = Time(ours.Max(run => run.Seconds));
            string memory = Megabytes(ours.Max(run => run.PeakMegabytes));
            table.Add([name, Proved(ours), MedianTime(ours), longest, MeanGap(ours), memory, .. baselineCells]);
        }

        return table;
    }

    private static string MedianTime(Run[] runs) => Time(runs.Select(run => run.Seconds).Median());

    private static string MeanGap(Run[] runs) => Percent(runs.Average(run => run.Gap));

    private static void PrintSpeedUp(List<Pair> pairs, double slowSeconds)
    {
        var slow = pairs.FindAll(pair => pair.Theirs!.Proved && pair.Theirs.Seconds >= slowSeconds);
        string speedUp = Ratio(slow.Select(pair => pair.Theirs!.Seconds / pair.Ours.Seconds).GeometricMean());
        Console.WriteLine(
            $"On the {slow.Count} bays whose proof takes the baseline {slowSeconds} s or more, its time over ours is {speedUp} "
            + $"(geometric mean). We leave {slow.Count(pair => !pair.Ours.Proved)} of them open, counted at the limit.\n");
    }
}
