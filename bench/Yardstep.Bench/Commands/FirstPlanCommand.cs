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
        : base("first-plan", "How soon there is a plan, also for the largest bays; and with --known, how good it is after a short time.")
    {
        selection = new(this);
        settings = new(this, seconds: 0.1);
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each bay; skips the extremes.");
        known = this.Optional<FileInfo[]>("--known", "CSVs from `ladder` with the best known plans, on the same --fresh seed if any.");
        extremes =
            this.Defaulted("--extremes", 2, "How many bays at the limits, and how many nearly full ones, get a second each.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        string? program = parsed.GetValue(executable);
        var earlier = parsed.GetValue(known) is [_, ..] files ? RunsCsv.Read(files) : null;
        if (earlier is null && program is not null)
            throw new UsageException("--executable needs --known, since the first plan can be timed only in this process.");
        if (bays.FirstOrDefault(bay => earlier?.Contains(bay.File) == false) is { } missing)
            throw new UsageException($"No --known CSV has {missing.File}. `ladder --csv` on the same bays writes one.");

        var solve = SolverSettings.Prepare(program, bays, options);
        var referee = new Referee();
        string described = SolverSettings.Describe(options, program);
        if (earlier is not null)
            Excesses(bays, earlier, bay => solve(bay, options), referee).Print($"Bays known to have a plan, {described}.");
        if (program is null)
            Times(bays, options).Print($"The time to the first plan, {described}.");
        if (program is null && bays.Any(bay => !bay.Instance.IsBlock) && parsed.GetValue(extremes) is > 0 and var count)
            MeasureExtremes(count, options with { TimeLimit = TimeSpan.FromSeconds(1) });
        return referee.Verdict();
    }

    private static MarkdownTable Excesses(
        IEnumerable<NamedBay> bays, ILookup<string, Run> earlier, Func<Instance, Run> solve, Referee referee)
    {
        List<Pair> pairs = [];
        foreach (var bay in bays)
        {
            var ours = solve(bay.Instance);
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

        return table;
    }

    private static MarkdownTable Times(IEnumerable<NamedBay> bays, SolveOptions options)
    {
        (NamedBay Bay, FirstPlan? First)[] all = [.. bays.Select(bay => (bay, FirstPlan.Of(bay.Instance, options)))];
        var table = new MarkdownTable("Rung", "With a plan", "Median time", "Longest");
        foreach (var (name, rows) in all.ByRungAndLevel(row => row.Bay).Append(("**all**", all)))
        {
            double[] times = [.. rows.Select(row => row.First?.Seconds).OfType<double>()];
            table.Add(name, $"{times.Length} of {rows.Length}", Time(times.Median()), Time(times.Max(time => (double?)time)));
        }

        return table;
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
