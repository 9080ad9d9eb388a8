namespace Yardstep.Bench.Solvers;

/// <summary>What a solve in this process has used when it reports its first plan.</summary>
/// <param name="AllocatedMegabytes">All that it has allocated, garbage included. Unlike the peak, this has no share of the runtime.</param>
internal sealed record FirstPlan(double Seconds, double AllocatedMegabytes, double PeakMegabytes)
{
    /// <summary>Stops the solve there. Null if it ends without a plan.</summary>
    public static FirstPlan? Of(Instance instance, SolveOptions options)
    {
        WarmSolver.ReleaseMemory();
        using var stop = new CancellationTokenSource();
        using var memory = new PeakMemory(() => Environment.WorkingSet);
        long before = GC.GetTotalAllocatedBytes(precise: true);
        FirstPlan? first = null;
        var result = Solver.Solve(instance, options with { OnProgress = Note }, stop.Token);

        // A solve that ends with its first plan need not report any progress.
        return first ?? (result.Plan is null ? null : After(result.Statistics.Elapsed));

        FirstPlan After(TimeSpan elapsed) =>
            new(elapsed.TotalSeconds, (GC.GetTotalAllocatedBytes(precise: true) - before) / PeakMemory.Megabyte, memory.Megabytes);

        void Note(SolveProgress progress)
        {
            if (progress.Plan is null || first is not null)
                return;

            first = After(progress.Elapsed);
            stop.Cancel();
        }
    }
}
