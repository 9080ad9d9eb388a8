using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class MemoryCommand : Command
{
    private readonly BaySelection selection;
    private readonly SolverSettings settings;
    private readonly Option<int[]> limits;
    private readonly Option<string> executable;

    public MemoryCommand()
        : base("memory", "The peak resident memory of a long solve, against its limit.")
    {
        selection = new(this, "large");
        settings = new(this, seconds: 60);
        limits = this.Defaulted<int[]>("--memory-limit", [256, 1024], "The limits to try, in megabytes.");
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each solve.");
        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        if (parsed.GetRequiredValue(limits).Any(limit => limit < 1))
            throw new UsageException("--memory-limit must be above 0.");

        var solve = SolverSettings.Prepare(parsed.GetValue(executable), bays, options);
        var table = new MarkdownTable("Bay", "Limit", "Peak memory", "Over the limit", "Time", "Gap");
        foreach (var (bay, limit) in from bay in bays from limit in parsed.GetRequiredValue(limits) select (bay, limit))
        {
            var run = solve(bay.Instance, options with { MemoryLimitMegabytes = limit });
            Console.Error.WriteLine($"{bay.File}: {run}, {Megabytes(run.PeakMegabytes)}");
            string over = Megabytes(run.PeakMegabytes - limit);
            table.Add(bay.File, Megabytes(limit), Megabytes(run.PeakMegabytes), over, Time(run.Seconds), Percent(run.Gap));
        }

        table.Print($"The whole process, {SolverSettings.Describe(options)}.");
    }
}
