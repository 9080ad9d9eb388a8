using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>The local search's turn: each thread heats the best plan and cools it again.</summary>
internal sealed class BayAnnealing(Problem problem, SearchMonitor<PackedMove> monitor, WorkerPool<PackedMove> pool)
{
    private const long EffortWorthSharing = 100_000;

    // The first temperature, in relocations. A run that is short for the size of the bay could not undo the harm of so much.
    private const float MostHeat = 0.6f, EffortToEarnHeat = 100;

    private readonly Annealer?[] annealers = new Annealer[pool.Size];
    private RoutingProblem? routing;

    public void Run(long effort)
    {
        if (FirstPlan() is not { Length: > 0 } plan)
            return;
        var shared = routing ??= new(problem);
        bool share = effort >= EffortWorthSharing;
        long each = share ? effort / pool.Size : effort;
        pool.Run(number => Cool(pool[number], annealers[number] ??= new(shared, seed: number), plan, each), share);
    }

    /// <summary>Without a legal plan it starts from the greedy one, if that is complete.</summary>
    private PackedMove[]? FirstPlan()
    {
        if (monitor.BestPlan is { } best)
            return best;
        var worker = (BayWorker)pool.AtStart(0);
        worker.Greedy.Estimate(worker.Bay);
        return worker.Greedy.IsComplete ? worker.Greedy.Plan() : null;
    }

    private void Cool(Worker<PackedMove> worker, Annealer annealer, PackedMove[] plan, long effort)
    {
        annealer.Begin(plan);
        float heat = MostHeat * Math.Min(1, MathF.Sqrt(effort / (EffortToEarnHeat * plan.Length * plan.Length)));
        for (long left = effort; left > 0 && !worker.MustStop();)
        {
            long before = annealer.Effort;
            float part = (float)left / effort;
            if (annealer.Step(heat * part * part, monitor.BestCost))
                monitor.OfferPlan(annealer.Plan());
            left -= annealer.Effort - before;
            worker.OtherEffort += annealer.Effort - before;
        }
    }
}
