using System.Diagnostics;

namespace Yardstep.Bench.Solvers;

/// <summary>Solves in this process.</summary>
internal static class WarmSolver
{
    private const long IdleWorkingSet = 150 << 20;

    /// <summary>
    /// Runs one bay of each rung briefly, round after round, so that the runtime has optimised the hot methods.
    /// </summary>
    public static void WarmUp(IEnumerable<NamedBay> bays, SolveOptions options, Question? question = null)
    {
        var solve = (question ?? Question.Solve).InProcess;
        Instance[] samples = [.. bays.DistinctBy(bay => bay.Rung).Select(bay => bay.Instance)];
        var brief = options with { TimeLimit = TimeSpan.FromMilliseconds(40) };
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;)
            Array.ForEach(samples, instance => solve(instance, brief));
    }

    /// <summary>An earlier bay's memory must not count towards the next one's peak.</summary>
    public static void ReleaseMemory() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    public static Run Solve(Instance instance, SolveOptions options) => Answer(Question.Solve, instance, options);

    public static Run Answer(Question question, Instance instance, SolveOptions options)
    {
        if (Environment.WorkingSet > IdleWorkingSet)
            ReleaseMemory();

        using var memory = new PeakMemory(() => Environment.WorkingSet);
        var result = question.InProcess(instance, options);
        var (seconds, nodes) = (result.Statistics.Elapsed.TotalSeconds, result.Statistics.Nodes);
        return new(result.Status, result.Plan?.Objective, result.LowerBound, seconds, nodes, memory.Megabytes);
    }
}
