using Yardstep.State;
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
        rules = this.Optional<Rules[]>("--rule", "The rules to try; by default all that a bay has, or a block.");
        SetAction(Measure);
    }

    /// <summary>Bays and blocks each have their own rules, and switching off one of the other's would measure only noise.</summary>
    internal static Rules[] RulesOf(Instance instance) =>
        [.. (instance.IsBlock ? RuleBook.BlockEntries : RuleBook.Entries).Select(entry => entry.Rule).Order()];

    private int Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        var named = parsed.GetValue(rules) ?? [];
        NamedBay[][] kinds = [.. bays.GroupBy(bay => bay.Instance.IsBlock).Select(kind => kind.ToArray())];
        if (Array.FindAll(named, rule => !kinds.Any(kind => Has(kind, rule))) is [var foreign, ..])
            throw new UsageException($"{foreign} is not a rule of a {(bays[0].Instance.IsBlock ? "block" : "bay")}.");

        WarmSolver.WarmUp(bays, options);
        var referee = new Referee();
        foreach (var kind in kinds)
        {
            var tried = named is [] ? RulesOf(kind[0].Instance) : Array.FindAll(named, rule => Has(kind, rule));
            if (tried.Length > 0)
                Compare(kind, tried, options, referee);
        }

        return referee.Verdict();
    }

    // A value of --rule may join several with commas.
    private static bool Has(NamedBay[] kind, Rules rule) => RulesOf(kind[0].Instance).Any(own => rule.HasFlag(own));

    private static void Compare(NamedBay[] bays, Rules[] tried, SolveOptions options, Referee referee)
    {
        var table = new MarkdownTable("Switched off", "Proved", "Mean gap", "Cost", "Time", "Nodes", "Most slowed rung", "Its time");
        Run[] withAll = [.. bays.Select(bay => WarmSolver.Solve(bay.Instance, options))];
        table.Add("nothing", Proved(withAll), MeanGap(withAll), Percent(0), Ratio(1), Ratio(1), "", "");
        foreach (var rule in tried)
        {
            Console.Error.WriteLine($"Without {rule}");
            var without = options with { DisabledRules = options.DisabledRules | rule };
            var pairs = bays.Zip(withAll, (bay, all) => new Pair(bay, WarmSolver.Solve(bay.Instance, without), all)).ToList();
            pairs.ForEach(pair => referee.Agree(pair.Bay.File, ("every rule", pair.Theirs!), ($"without {rule}", pair.Ours)));
            table.Add([$"{rule}", .. Cells(pairs)]);
        }

        table.Print(
            $"{SolverSettings.Describe(options)}, warm. Cost is the mean excess over the plan with every rule. Time and nodes are "
            + "geometric means of the ratio to that run, on bays that either run proves; an open bay counts at the limit.");
    }

    private static string[] Cells(List<Pair> pairs)
    {
        var decided = pairs.FindAll(pair => pair.Ours.Proved || pair.Theirs!.Proved);
        var mostSlowed = decided.GroupBy(pair => pair.Bay.Rung).MaxBy(Slowdown);
        return
        [
            Proved([.. pairs.Select(pair => pair.Ours)]),
            MeanGap(pairs.Select(pair => pair.Ours)),
            Percent(pairs.Average(pair => pair.Ours.ExcessOver(pair.Theirs!.Objective))),
            Ratio(Slowdown(decided)),
            Ratio(decided.Select(pair => (pair.Ours.Nodes + 1.0) / (pair.Theirs!.Nodes + 1)).GeometricMean()),
            mostSlowed?.Key ?? "",
            Ratio(mostSlowed is null ? null : Slowdown(mostSlowed)),
        ];
    }

    private static double? Slowdown(IEnumerable<Pair> pairs) =>
        pairs.Select(pair => pair.Ours.Seconds / pair.Theirs!.Seconds).GeometricMean();
}
