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
        : base("ladder", "For each rung: bays proved, median time, gap and peak memory; for blocks also the saving.")
    {
        selection = new(this);
        settings = new(this, seconds: 10);
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each bay.");
        sideBySide = new(this, "--against", "Another yardstep executable to run side by side, such as an earlier commit's.");
        known = this.Optional<FileInfo[]>("--known", "CSVs of earlier results, which no result may contradict.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        var rollouts = Ladder.Rollouts();
        var earlier = RunsCsv.Read(parsed.GetValue(known) ?? []).Concat(rollouts)
            .SelectMany(runs => runs, (runs, run) => (runs.Key, Run: run)).ToLookup(line => line.Key, line => line.Run);
        var solve = SolverSettings.Prepare(parsed.GetValue(executable), bays, options);
        string? against = sideBySide.OtherPath(parsed);
        var other = against is null ? null : OtherSolver.Yardstep(against, options);
        var pairs = sideBySide.Solve(parsed, bays, earlier, bay => solve(bay, options), other);

        bool fresh = parsed.GetValue(executable) is not null;
        (string, Pair[])[] groups = [.. pairs.ByRungAndLevel(pair => pair.Bay), ("**all**", [.. pairs])];
        var savings = new Savings(rollouts);
        bool saves = pairs.Exists(savings.Covers);
        Tabulate(groups, saves ? savings : null).Print(
            $"{SolverSettings.Describe(options, parsed.GetValue(executable))}.{(saves ? " Savings are on the rollout's plans." : "")}");
        if (against is not null)
        {
            Comparison.Table(groups).Print(Comparison.Caption(against, fresh));
            PrintSlowSpeedUp(pairs, selection.Filter.SlowSeconds(parsed));
        }

        return sideBySide.Referee.Verdict();
    }

    private static MarkdownTable Tabulate((string Name, Pair[] Rows)[] groups, Savings? savings)
    {
        var table = new MarkdownTable(
            ["Rung", "Proved", "Median time", "Longest", "Mean gap", "Peak memory", .. savings is null ? [] : Savings.Titles]);
        foreach (var (name, rows) in groups)
        {
            Run[] ours = [.. rows.Select(pair => pair.Ours)];
            string longest = Time(ours.Max(run => run.Seconds));
            string memory = Megabytes(ours.Max(run => run.PeakMegabytes));
            table.Add([name, Proved(ours), MedianTime(ours), longest, MeanGap(ours), memory, .. savings?.Cells(rows) ?? []]);
        }

        return table;
    }

    // Short solves are most of the ladder and the noisiest part of it, so the long ones get a figure of their own.
    private static void PrintSlowSpeedUp(List<Pair> pairs, double slowSeconds)
    {
        var slow = pairs.FindAll(pair => pair.Theirs!.Proved && pair.Theirs.Seconds >= slowSeconds);
        if (slow.Count > 0)
        {
            Console.WriteLine(
                $"On the {slow.Count} bays whose proof takes the other {slowSeconds} s or more, the speed-up is "
                + $"{Ratio(Comparison.SpeedUp(slow))}. We leave {slow.Count(pair => !pair.Ours.Proved)} of them open.\n");
        }
    }
}
