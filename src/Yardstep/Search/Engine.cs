using System.Diagnostics;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>
/// Branch and bound in two parts that take turns: ever wider beams lower the cost of the best plan, and ever higher thresholds
/// raise the bound, until the two meet.
/// </summary>
internal sealed class Engine
{
    private readonly Problem problem;
    private readonly SearchMonitor monitor;
    private readonly WorkerPool pool;
    private readonly long memory;

    private Engine(Problem problem, SearchMonitor monitor, WorkerPool pool, long memory)
    {
        this.problem = problem;
        this.monitor = monitor;
        this.pool = pool;
        this.memory = memory;
    }

    public static SearchOutcome Run(SearchRequest request, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        var problem = new Problem(request);
        var monitor = new SearchMonitor(problem, request, started, cancellation);
        long memory = (long)request.Options.MemoryLimitMegabytes << 20;
        using var pool = new WorkerPool(problem, monitor, request.Options.Threads ?? Environment.ProcessorCount, cacheBytes: memory / 20);
        var engine = new Engine(problem, monitor, pool, memory);
        try
        {
            if (!cancellation.IsCancellationRequested)
                engine.Begin(request);
            if (!monitor.Poll())
                engine.Search();
        }
        catch (OutOfMemoryException)
        {
            // The monitor takes a bound only from a pass that has ended, so what it holds is still true.
            monitor.Stop(StopReason.MemoryLimit);
        }

        var counts = pool.Finish();
        return monitor.Outcome with { Counts = counts };
    }

    private void Begin(SearchRequest request)
    {
        var worker = pool[0];
        monitor.OfferBound(Math.Max(request.KnownLowerBound, worker.Bound.Of(worker.Bay, Problem.Infinite - 1)));
        if (worker.Bay.IsComplete)
            monitor.OfferPlan([]);
        if (request.Hint is not null && PlanTranslator.Pack(problem, request.Hint) is { } hint)
            monitor.OfferPlan(hint);
        if (!problem.Uses(Rules.Greedy) || monitor.Stopped)
            return;
        OfferGreedyPlan(worker, cautious: false);
        if (problem.Incoming > 0)
            OfferGreedyPlan(worker, cautious: true);
    }

    private void OfferGreedyPlan(Worker worker, bool cautious)
    {
        worker.Greedy.Estimate(worker.Bay, cautious);
        if (worker.Greedy.IsLegal)
            monitor.OfferPlan(worker.Greedy.Plan());
    }

    private void Search()
    {
        // Free relocations make cycles, which the beam closes and a depth-first search only goes round.
        bool cyclic = problem.Weights.Relocation == 0;
        long beamBytes = memory / 20 * (cyclic ? 14 : 5);
        var beam = new BeamSearch(problem, monitor, pool, beamBytes);
        var thresholds = new IterativeDeepening(problem, monitor, pool, memory / 20 * 19 - beamBytes);
        var windows = new Windows(problem, pool.AtStart(0).Bay, pool[0].Counts);
        bool beamLeft = problem.Uses(Rules.Beam), thresholdsLeft = problem.Uses(Rules.DepthFirst) || !beamLeft;
        beamLeft |= cyclic;
        long turn = 100_000;
        double share = 1;
        for (int width = 1; !monitor.Poll(); width = Math.Min(width * 3, beam.MostWidth))
        {
            if (beamLeft)
            {
                long effort = pool.Effort, cost = monitor.BestCost;
                windows.Tighten(monitor.BestCost);
                beam.Run(width);
                beamLeft = width < beam.MostWidth;
                turn = pool.Effort - effort;

                // While the beam still finds better plans, a proof for the present one would be wasted.
                share = !monitor.HasPlan || monitor.BestCost < cost || cyclic ? 0.4 : Math.Clamp(3 * share, 2, 12);
            }

            if (thresholdsLeft)
            {
                windows.Tighten(monitor.BestCost);
                thresholds.Run(beamLeft ? (long)(turn * share) : long.MaxValue / 2);
                thresholdsLeft = !thresholds.IsOutOfDepth;
            }

            if (!beamLeft && !thresholdsLeft)
                monitor.Stop(StopReason.MemoryLimit);
        }
    }
}
