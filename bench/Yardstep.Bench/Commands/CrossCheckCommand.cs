using System.Collections.Concurrent;
using Yardstep.Json;

namespace Yardstep.Bench.Commands;

internal sealed class CrossCheckCommand : Command
{
    private readonly Argument<string> baseline = new("baseline") { Description = "Another solver, run as COMMAND FILE SECONDS." };
    private readonly SolverSettings settings;
    private readonly Option<int> count;
    private readonly Option<int> firstSeed;
    private readonly Option<int> jobs;

    public CrossCheckCommand()
        : base("cross-check", "Compares with another solver on fresh bays of 10 to 25 containers that mix every feature.")
    {
        Add(baseline);
        settings = new(this, seconds: 0.5, threads: 1);
        count = this.Positive("--count", 3000, "The number of bays.");
        firstSeed = this.Defaulted("--seed", 1, "The seed of the first bay; the others count up from it.");
        jobs = this.Positive("--jobs", 1, "How many bays to work on at once.");
        SetAction(Compare);
    }

    private int Compare(ParseResult parsed)
    {
        var options = settings.Options(parsed);
        var referee = new Referee();
        ConcurrentQueue<Pair> pairs = new();
        void Check(int seed)
        {
            var bay = DrawnBays.Mixed(seed);
            var theirs = OtherPrograms.Baseline(
                parsed.GetRequiredValue(baseline), bay.Instance, options.TimeLimit!.Value.TotalSeconds);
            var ours = Solve(bay, options);
            if (!referee.AgreeWithReference(bay.File, ours, "baseline", theirs))
                Console.Error.WriteLine(InstanceJson.Write(bay.Instance));
            else if (theirs.Proved && !ours.Proved)
                Console.Error.WriteLine($"{bay.File}: {ours}; baseline: {theirs}");

            pairs.Enqueue(new(bay, ours, theirs));
            if (pairs.Count % 100 == 0)
                Console.Error.WriteLine($"{pairs.Count} bays done");
        }

        // The first bay runs alone, so that a baseline which cannot start is reported once and plainly.
        int first = parsed.GetValue(firstSeed);
        Check(first);
        Parallel.For(first + 1, first + parsed.GetValue(count), new() { MaxDegreeOfParallelism = parsed.GetValue(jobs) }, Check);
        if (pairs.All(pair => pair.Theirs is { Status: SolveStatus.Unknown, LowerBound: null }))
            throw new UsageException("The baseline gave no result on any bay, so nothing was compared.");

        var table = new MarkdownTable("Proved by", "Bays");
        foreach (var outcome in pairs.CountBy(ProvedBy).OrderBy(outcome => outcome.Key, StringComparer.Ordinal))
            table.Add(outcome.Key, $"{outcome.Value}");
        table.Print($"{pairs.Count} bays from seed {first}, {SolverSettings.Describe(options)}.");
        return referee.Verdict();
    }

    private static Run Solve(NamedBay bay, SolveOptions options)
    {
        try
        {
            return WarmSolver.Solve(bay.Instance, options);
        }
        catch
        {
            Console.Error.WriteLine($"The solve of {bay.File} failed:\n{InstanceJson.Write(bay.Instance)}");
            throw;
        }
    }

    private static string ProvedBy(Pair pair) => (pair.Ours.Proved, pair.Theirs!.Proved) switch
    {
        (true, true) => pair.Ours.Status == SolveStatus.Optimal ? "both: optimal" : "both: infeasible",
        (true, false) => "only Yardstep",
        (false, true) => "only the baseline",
        _ => "neither",
    };
}
