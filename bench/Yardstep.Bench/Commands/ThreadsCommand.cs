using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class ThreadsCommand : Command
{
    private readonly BaySelection selection;
    private readonly SolverSettings settings;
    private readonly Option<double> atLeast;

    public ThreadsCommand()
        : base("threads", "The speed-up of --threads over one thread, on bays whose proof takes one thread long enough.")
    {
        selection = new(this, "working", "hard");
        settings = new(this, seconds: 20);
        atLeast = this.Positive("--at-least", 1.0, "The seconds that a proof must take on one thread for the bay to count.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var bays = selection.Bays(parsed);
        var options = settings.Options(parsed);
        WarmSolver.WarmUp(bays, options);
        var referee = new Referee();
        var table = new MarkdownTable("Bay", "1 thread", $"{options.Threads} threads", "Speed-up", "Nodes");
        List<double> speedUps = [];
        foreach (var bay in bays)
        {
            var alone = WarmSolver.Solve(bay.Instance, options with { Threads = 1 });
            Console.Error.WriteLine($"{bay.File}: {alone}");
            if (!alone.Proved || alone.Seconds < parsed.GetValue(atLeast))
                continue;

            var together = WarmSolver.Solve(bay.Instance, options);
            referee.Agree(bay.File, ($"{options.Threads} threads", together), ("one thread", alone));
            speedUps.Add(alone.Seconds / together.Seconds);
            string time = Time(together.Seconds) + (together.Proved ? "" : ", open");
            table.Add(
                bay.File, Time(alone.Seconds), time, Ratio(speedUps[^1]), Ratio((together.Nodes + 1.0) / (alone.Nodes + 1)));
        }

        table.Add($"**geometric mean of {speedUps.Count}**", "", "", Ratio(speedUps.GeometricMean()), "");
        table.Print(
            $"Bays that one thread proves in {parsed.GetValue(atLeast)} to {options.TimeLimit!.Value.TotalSeconds} s, warm.");
        return referee.Verdict();
    }
}
