using System.Diagnostics;
using Yardstep.Bench.Mip;
using Yardstep.Formats.Generation;

namespace Yardstep.Bench.Race;

/// <summary>One solver's run on one bay, as it goes inside the child process.</summary>
internal static class Contestant
{
    public const string Engine = "Yardstep";

    public static IReadOnlyList<string> Names { get; } = [Engine, .. MipSolvers.Names];

    public static Attempt RunEngine(Instance bay, Terms terms)
    {
        // The search is told of the cap, less room for the runtime.
        int memory = Math.Max(1, terms.MemoryMegabytes / 4 * 3);
        var options = new SolveOptions { Threads = terms.Threads, MemoryLimitMegabytes = memory };
        var clock = Stopwatch.StartNew();
        WarmUp(bay, options);
        double load = clock.Elapsed.TotalSeconds;
        var (result, wall, cpu) = TimedSolve(bay, options, terms.TimeLimitSeconds);
        double? objective = (double?)result.Plan?.Objective;
        return new(EndingOf(result.Status), objective, (double?)result.LowerBound, wall, cpu, load, PeakMegabytes());
    }

    public static Attempt RunMip(string name, Instance bay, string modelPath, Terms terms)
    {
        using var solver = MipSolvers.Create(name);
        var clock = Stopwatch.StartNew();
        solver.Load(modelPath);
        double load = clock.Elapsed.TotalSeconds;
        var (answer, wall, cpu) = RaceClock.Run(terms.TimeLimitSeconds, stop => solver.Solve(terms.Threads, stop));
        double peak = PeakMegabytes();

        double? objective = null;
        if (answer.Objective is { } claimed)
        {
            var check = solver.Check(bay);
            if (!check.IsValid)
                throw new FailedRunException($"{name}'s plan breaks a rule: {check.BrokenRule}");
            objective = (double)check.Plan.Objective;
            if (Math.Abs(claimed - objective.Value) > Attempt.Tolerance)
                throw new FailedRunException($"{name} prices its plan at {claimed}, and the checker at {objective}.");
        }
        return new(EndingOf(answer.Status), objective, answer.Bound, wall, cpu, load, peak);
    }

    // The rivals arrive as machine code. The engine compiles its own on other bays, and sees the race's bay only once.
    private static void WarmUp(Instance bay, SolveOptions options)
    {
        var family = bay.Containers.Any(container => container.Arrival is not null) ? Family.Dynamic : Family.Uniform;
        for (int seed = 1001; seed <= 1060; seed++)
        {
            // Some of the engine runs only in a wide bay, or in a search that lasts.
            var (stacks, tiers) = seed <= 1004 ? (8 * (seed - 1000), 7) : (3 + seed % 5, 3 + seed % 2);
            var other = BayGenerator.Generate(family, stacks, tiers, seed, bay.Flexibility).With(weights: bay.Weights);
            TimedSolve(other, options, 0.25);
        }
    }

    private static (SolveResult Result, double Wall, double Cpu) TimedSolve(Instance bay, SolveOptions options, double limit) =>
        RaceClock.Run(limit, stop => Solver.Solve(bay, options, stop));

    private static double PeakMegabytes()
    {
        using var self = Process.GetCurrentProcess();
        return PeakMemory.MegabytesOf(self);
    }

    private static Ending EndingOf(SolveStatus status) => Enum.Parse<Ending>(status.ToString());
}
