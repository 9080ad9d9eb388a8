using System.Diagnostics;
using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class StopCommand : Command
{
    private readonly BaySelection selection;
    private readonly Option<int> threads;
    private readonly Option<int[]> moments;

    public StopCommand()
        : base("stop", "How long a solve takes to return after its time limit or a cancellation, also at the limits of size.")
    {
        selection = new(this, "large");
        threads = this.Positive("--threads", Environment.ProcessorCount, "The threads of a solve.");
        moments = this.Defaulted<int[]>("--after", [1, 10, 100, 1000], "When to stop, in milliseconds from the start.");
        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        if (parsed.GetRequiredValue(moments).Any(moment => moment < 1))
            throw new UsageException("--after must be above 0.");

        List<NamedBay> bays = [.. selection.Bays(parsed)];
        if (bays.Exists(bay => !bay.Instance.IsBlock))
            bays.AddRange(DrawnBays.Extremes(seed: 1));
        if (bays.Exists(bay => bay.Instance.IsBlock))
            bays.AddRange(LargeBlocks.AtTheLimits(seed: 1));

        var options = new SolveOptions { Threads = parsed.GetValue(threads) };
        WarmSolver.WarmUp(bays, options);
        var table = new MarkdownTable("Rung", "Stops", "Time limit: median", "Worst", "Cancelled: median", "Worst");
        foreach (var rung in bays.GroupBy(bay => bay.Rung))
        {
            Console.Error.WriteLine(rung.Key);
            var stops =
                from bay in rung
                from moment in parsed.GetRequiredValue(moments)
                select (bay.Instance, At: TimeSpan.FromMilliseconds(moment));
            double[] limited = [.. stops.Select(stop => AfterLimit(stop.Instance, options, stop.At)).OfType<double>()];
            double[] cancelled = [.. stops.Select(stop => AfterCancelling(stop.Instance, options, stop.At)).OfType<double>()];
            table.Add([rung.Key, $"{limited.Length + cancelled.Length}", .. Cells(limited), .. Cells(cancelled)]);
        }

        table.Print(
            $"From the stop to the return of the solve, {options.Threads} threads, warm. Solves that end first do not count.");
    }

    private static string[] Cells(double[] latencies) =>
        [Time(latencies.Median()), Time(latencies.Max(latency => (double?)latency))];

    private static double? AfterLimit(Instance instance, SolveOptions options, TimeSpan limit)
    {
        var clock = Stopwatch.StartNew();
        var result = Solver.Solve(instance, options with { TimeLimit = limit });
        var late = clock.Elapsed - limit;
        return result.StopReason == StopReason.TimeLimit || late > TimeSpan.Zero ? late.TotalSeconds : null;
    }

    private static double? AfterCancelling(Instance instance, SolveOptions options, TimeSpan moment)
    {
        using var source = new CancellationTokenSource();
        long cancelledAt = 0;

        // A thread of its own, since a timer of the thread pool may have to wait for the solve.
        var canceller = new Thread(() =>
        {
            Thread.Sleep(moment);
            cancelledAt = Stopwatch.GetTimestamp();
            source.Cancel();
        });
        canceller.Start();
        Solver.Solve(instance, options, source.Token);
        long returnedAt = Stopwatch.GetTimestamp();
        canceller.Join();
        return returnedAt >= cancelledAt ? Stopwatch.GetElapsedTime(cancelledAt, returnedAt).TotalSeconds : null;
    }
}
