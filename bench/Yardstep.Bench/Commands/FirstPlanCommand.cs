using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class FirstPlanCommand : Command
{
    private readonly BaySelection selection;
    private readonly SolverSettings settings;
    private readonly Option<string> executable;
    private readonly Option<FileInfo[]> known;
    private readonly Option<int> extremes;

    public FirstPlanCommand()
        : base("first-plan", "How good the plan is after a short time; and how soon the largest bays get one.")
    {
        selection = new(this);
        settings = new(this, seconds: 0.1);
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each bay; skips the extremes.");
        known = this.Optional<FileInfo[]>("--known", "CSVs from `ladder` with the best known plans, on the same --fresh seed if any.");
        known.Required = true;
        extremes =
            this.Defaulted("--extremes", 2, "How many bays at the limits, and how many nearly full ones, get a second each.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        var earlier = RunsCsv.Read(parsed.GetRequiredValue(known));
        if (bays.FirstOrDefault(bay => !earlier.Contains(bay.File)) is { } missing)
            throw new UsageException($"No --known CSV has {missing.File}. `ladder --csv` on the same bays writes one.");

        string? program = parsed.GetValue(executable);
        var solve = SolverSettings.Prepare(program, bays, options);
        var referee = new Referee();
        List<Pair> pairs = [];
        foreach (var bay in bays)
        {
            var ours = solve(bay.Instance, options);
            foreach (var run in earlier[bay.File])
                referee.AgreeWithReference(bay.File, ours, "known", run);

            var best = earlier[bay.File].Append(ours).Where(run => run.Objective is not null).MinBy(run => run.Objective);
            Console.Error.WriteLine($"{bay.File}: {ours}; best known: {best?.Objective}");
            if (best is not null)
                pairs.Add(new(bay, ours, best));
        }

        var table = new MarkdownTable("Rung", "With a plan", "Mean above best known", "Worst");
        foreach (var (name, rows) in pairs.ByRungAndLevel(pair => pair.Bay).Append(("**all**", [.. pairs])))
        {
            string planned = $"{rows.Count(pair => pair.Ours.Objective is not null)} of {rows.Length}";
            table.Add(name, planned, Percent(rows.Average(Excess)), Percent(rows.Max(Excess)));
        }

        table.Print($"Bays known to have a plan, {SolverSettings.Describe(options, program)}.");
        if (program is null && parsed.GetValue(extremes) is > 0 and var count)
            MeasureExtremes(count, options with { TimeLimit = TimeSpan.FromSeconds(1) });
        return referee.Verdict();
    }

    private static double? Excess(Pair pair) => pair.Ours.ExcessOver(pair.Theirs!.Objective);

    private static void MeasureExtremes(int count, SolveOptions options)
    {
        var table = new MarkdownTable("Bay", "First plan after", "Gap at the limit");
        foreach (var bay in Enumerable.Range(1, count).SelectMany(DrawnBays.Extremes))
        {
            TimeSpan? first = null;
            var run = WarmSolver.Solve(
                bay.Instance, options with { OnProgress = at => first ??= at.Plan is null ? null : at.Elapsed });
            table.Add(bay.File, first is null ? $"none ({run.Status})" : Time(first.Value.TotalSeconds), Percent(run.Gap));
        }

        table.Print($"{SolverSettings.Describe(options)}, warm.");
    }
}
