using System.Diagnostics;
using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class PoolCommand : Command
{
    private static readonly TimeSpan BetweenPings = TimeSpan.FromMilliseconds(20);

    private readonly Option<int> solves;
    private readonly Option<double> timeLimit;

    public PoolCommand()
        : base("pool", "How long work waits for the thread pool, as a web service's requests do, while solves run.")
    {
        solves = this.Positive("--solves", 12, "The solves that run at once, each on all cores.");
        timeLimit = this.Positive("--time-limit", 5.0, "The seconds for each.");
        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        var bay = Ladder.On(["large"]).First(each => each.Rung == "uniform-12x8-m0");
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)), MemoryLimitMegabytes = 64 };
        WarmSolver.WarmUp([bay], new());
        var table = new MarkdownTable("Started by", "Median wait", "Longest");

        // Task.Run makes the pool grow, so it goes last.
        Add("`SolveAsync`", () => Solver.SolveAsync(bay.Instance, options));
        Add("`Task.Run`", () => Task.Run(() => Solver.Solve(bay.Instance, options)));
        table.Print($"From queueing an empty work item to its start, under {parsed.GetValue(solves)} solves.");

        void Add(string name, Func<Task> start)
        {
            var running = Task.WhenAll([.. Enumerable.Range(0, parsed.GetValue(solves)).Select(_ => start())]);
            List<Task<double>> pings = [];
            do
            {
                long queued = Stopwatch.GetTimestamp();
                pings.Add(Task.Run(() => Stopwatch.GetElapsedTime(queued).TotalSeconds));
            }
            while (!running.Wait(BetweenPings));

            double[] waits = Task.WhenAll(pings).Result;
            table.Add(name, Time(waits.Median()), Time(waits.Max()));
        }
    }
}
