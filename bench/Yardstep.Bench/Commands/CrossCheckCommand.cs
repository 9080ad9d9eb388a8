using System.Collections.Concurrent;
using Yardstep.Bounds;
using Yardstep.Json;

namespace Yardstep.Bench.Commands;

internal sealed class CrossCheckCommand : Command
{
    private readonly Option<string> against;
    private readonly Option<string> executable;
    private readonly SolverSettings settings;
    private readonly Option<int> count;
    private readonly Option<int> firstSeed;
    private readonly Option<int> jobs;
    private readonly Option<bool> real;

    public CrossCheckCommand()
        : base("cross-check", "Compares with another yardstep on fresh bays of 10 to 25 containers that mix every feature.")
    {
        against = this.Optional<string>("--against", "The other yardstep executable, such as an earlier commit's.");
        against.Required = true;
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each bay.");
        settings = new(this, seconds: 0.5, threads: 1);
        count = this.Positive("--count", 3000, "The number of bays.");
        firstSeed = this.Defaulted("--seed", 1, "The seed of the first bay; the others count up from it.");
        jobs = this.Positive("--jobs", 1, "How many bays to work on at once.");
        real = this.Optional<bool>("--real", "Adds stacking rules, delay weights and a past, which version 1.0 cannot read.");
        SetAction(Compare);
    }

    private int Compare(ParseResult parsed)
    {
        var options = settings.Options(parsed);
        int first = parsed.GetValue(firstSeed);
        string path = parsed.GetRequiredValue(against);
        var other = OtherSolver.Yardstep(path, options);
        Func<int, NamedBay> draw = parsed.GetValue(real) ? DrawnBays.Real : DrawnBays.Mixed;
        var solve = SolverSettings.Prepare(parsed.GetValue(executable), [draw(first)], options);
        var referee = new Referee();
        ConcurrentQueue<Pair> pairs = new();
        void Check(int seed)
        {
            var bay = draw(seed);
            var pair = other.SolveBoth(bay, seed, _ => Solve(bay, options, solve));
            if (!other.Agrees(pair, referee))
                Console.Error.WriteLine(InstanceJson.Write(bay.Instance));
            else if (pair.Theirs!.Proved && !pair.Ours.Proved)
                Console.Error.WriteLine($"{bay.File}: {pair.Ours}; the other: {pair.Theirs}");

            pairs.Enqueue(pair);
            if (pairs.Count % 100 == 0)
                Console.Error.WriteLine($"{pairs.Count} bays done");
        }

        Parallel.For(first, first + parsed.GetValue(count), new() { MaxDegreeOfParallelism = parsed.GetValue(jobs) }, Check);
        other.RequireAResult(pairs);

        var table = new MarkdownTable("Proved by", "Bays");
        foreach (var outcome in pairs.CountBy(ProvedBy).OrderBy(outcome => outcome.Key, StringComparer.Ordinal))
            table.Add(outcome.Key, $"{outcome.Value}");
        table.Print($"{pairs.Count} bays from seed {first}, {SolverSettings.Describe(options)}.");
        if (parsed.GetValue(executable) is not null)
            Comparison.Table([("**all**", [.. pairs])]).Print(Comparison.Caption(path, bothFresh: true));
        return referee.Verdict();
    }

    private static Run Solve(NamedBay bay, SolveOptions options, Func<Instance, SolveOptions, Run> solve)
    {
        try
        {
            return solve(bay.Instance, options);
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
        (true, false) => "only ours",
        (false, true) => "only the other",
        _ => "neither",
    };
}
