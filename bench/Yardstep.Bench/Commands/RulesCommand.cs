using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class RulesCommand : Command
{
    private readonly BaySelection selection;
    private readonly SolverSettings settings;
    private readonly Option<Rules[]> rules;

    public RulesCommand()
        : base("rules", "What each bound and rule is worth: the same bays with it switched off.")
    {
        selection = new(this, "working");
        settings = new(this, seconds: 1, threads: 1);
        rules = this.Defaulted<Rules[]>(
            "--rule", [.. Enum.GetValues<Rules>().Where(rule => long.IsPow2((long)rule))], "The rules to try.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        WarmSolver.WarmUp(bays, options);
        var referee = new Referee();
        var table = new MarkdownTable("Switched off", "Proved", "Mean gap", "Time", "Nodes", "Most slowed rung", "Its time");
        Run[] withAll = [.. bays.Select(bay => WarmSolver.Solve(bay.Instance, options))];
        table.Add("nothing", Proved(withAll), MeanGap(withAll), Ratio(1), Ratio(1), "", "");
        foreach (var rule in parsed.GetRequiredValue(rules))
        {
            Console.Error.WriteLine($"Without {rule}");
            var without = options with { DisabledRules = options.DisabledRules | rule };
            var pairs = bays.Zip(withAll, (bay, all) => new Pair(bay, WarmSolver.Solve(bay.Instance, without), all)).ToList();
            pairs.ForEach(pair => referee.Agree(pair.Bay.File, ("every rule", pair.Theirs!), ($"without {rule}", pair.Ours)));
            table.Add([$"{rule}", .. Cells(pairs)]);
        }

        table.Print(
            $"{SolverSettings.Describe(options)}, warm. Time and nodes are geometric means of the ratio to the run "
            + "with every rule, on bays that either run proves; an open bay counts at the limit.");
        return referee.Verdict();
    }

    private static string[] Cells(List<Pair> pairs)
    {
        var decided = pairs.FindAll(pair => pair.Ours.Proved || pair.Theirs!.Proved);
        var mostSlowed = decided.GroupBy(pair => pair.Bay.Rung).MaxBy(Slowdown);
        return
        [
            Proved([.. pairs.Select(pair => pair.Ours)]),
            MeanGap(pairs.Select(pair => pair.Ours)),
            Ratio(Slowdown(decided)),
            Ratio(decided.Select(pair => (pair.Ours.Nodes + 1.0) / (pair.Theirs!.Nodes + 1)).GeometricMean()),
            mostSlowed?.Key ?? "",
            Ratio(mostSlowed is null ? null : Slowdown(mostSlowed)),
        ];
    }

    private static double? Slowdown(IEnumerable<Pair> pairs) =>
        pairs.Select(pair => pair.Ours.Seconds / pair.Theirs!.Seconds).GeometricMean();
}
