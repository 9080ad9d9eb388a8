namespace Yardstep.Bench.Studies;

/// <summary>Solves the studies' bays. Each solve has one thread, so its plan does not depend on the number of cores.</summary>
internal static class Prover
{
    private static readonly SolveOptions OneThread = new() { Threads = 1 };

    public static Plan BestPlan(Instance bay)
    {
        var result = Solver.Solve(bay, OneThread);
        return result.Status == SolveStatus.Optimal
            ? result.Plan!
            : throw new FailedRunException($"A study counts only optima, but a bay ended by {result.StopReason}.");
    }

    /// <summary>The results for seeds 1 to <paramref name="count"/>, in that order, worked out on all cores.</summary>
    public static T[] ForSeeds<T>(int count, Func<int, T> solve, Action onDone)
    {
        var results = new T[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            results[index] = solve(index + 1);
            onDone();
        });
        return results;
    }
}
