using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class ClassicCommand : Command
{
    private readonly Argument<DirectoryInfo> folder = new("folder") { Description = "A folder of Caserta–Voß files, at any depth." };
    private readonly BayFilter filter;
    private readonly SolverSettings settings;
    private readonly Option<RelocationRule> relocations;
    private readonly SideBySide sideBySide;
    private readonly Option<FileInfo[]> known;

    public ClassicCommand()
        : base("classic", "The classic problem. A level is the height to which bays are filled; a rung is height x stacks.")
    {
        Add(folder);
        filter = new(this);
        settings = new(this, seconds: 5, threads: 1);
        relocations = this.Defaulted("--relocations", RelocationRule.Unrestricted, "Which containers may be relocated.");
        sideBySide = new(this, "--peer", "The binary of ucrp-idbb, or of rcrp-idbb if restricted, to run side by side.");
        known = this.Optional<FileInfo[]>("--known", "CSVs of known bounds and plans, which no result may contradict.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var rule = parsed.GetValue(relocations);
        var bays = filter.Apply(parsed, ClassicBays.In(parsed.GetRequiredValue(folder), rule));
        var options = settings.Options(parsed);
        double seconds = options.TimeLimit!.Value.TotalSeconds;
        var peer = sideBySide.OtherPath(parsed) is { } path ? OtherSolver.Peer(path, (int)seconds) : null;
        if (peer is not null && !double.IsInteger(seconds))
            throw new UsageException("A peer takes a --time-limit in whole seconds only.");

        var earlier = RunsCsv.ReadClassic(parsed.GetValue(known) ?? [], rule);
        WarmSolver.WarmUp(bays, options);
        var pairs = sideBySide.Solve(parsed, bays, earlier, bay => WarmSolver.Solve(bay, options), peer);

        Tabulate(pairs).Print($"{rule} relocations, {SolverSettings.Describe(options)}, warm.");
        if (earlier.Count > 0)
            PrintKnownOptima(pairs, earlier);
        return sideBySide.Referee.Verdict();
    }

    private static MarkdownTable Tabulate(List<Pair> pairs)
    {
        bool compared = pairs[0].Theirs is not null;
        string[] peerColumns = compared ? ["Peer proved", "Peer time", "Peer relocations"] : [];
        var table = new MarkdownTable(["High x stacks", "Proved", "Total time", "Mean relocations", .. peerColumns]);
        foreach (var (name, rows) in pairs.ByRungAndLevel(pair => pair.Bay, " high").Append(("**all**", [.. pairs])))
        {
            string[] peerCells = compared ? Cells([.. rows.Select(pair => pair.Theirs!)]) : [];
            table.Add([name, .. Cells([.. rows.Select(pair => pair.Ours)]), .. peerCells]);
        }

        return table;
    }

    private static string[] Cells(Run[] runs)
    {
        int planless = runs.Count(run => run.Objective is null);
        string relocations = $"{runs.Average(run => run.Objective):0.00}{(planless > 0 ? $" ({planless} without a plan)" : "")}";
        return [Proved(runs), Time(runs.Sum(run => run.Seconds)), relocations];
    }

    private static void PrintKnownOptima(List<Pair> pairs, ILookup<string, Run> earlier)
    {
        var optima = pairs.FindAll(pair => earlier[pair.Bay.File].Any(run => run.Proved));
        var reached = optima.FindAll(pair => earlier[pair.Bay.File].First(run => run.Proved).Objective == pair.Ours.Objective);
        int proved = reached.Count(pair => pair.Ours.Proved);
        Console.WriteLine($"Of {optima.Count} known optima, {reached.Count} are reached and {proved} proved.\n");
    }
}
