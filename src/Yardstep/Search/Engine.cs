using System.Diagnostics;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>
/// Branch and bound in parts that take turns: ever wider beams and ever longer local searches lower the cost of the best plan,
/// and ever higher thresholds raise the bound, until the two meet.
/// </summary>
internal sealed class Engine
{
    // The memory is cut into parts. The transposition table gets those that the bounds' caches and the beam leave.
    private const int MemoryParts = 20, CacheParts = 1, BeamParts = 5, BeamPartsWithCycles = 14;

    private const int Widening = 3;

    private readonly Problem problem;
    private readonly SearchMonitor monitor;
    private readonly WorkerPool pool;
    private readonly Pacing pacing = new();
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
        int threads = request.Options.Threads ?? Environment.ProcessorCount;
        using var pool = new WorkerPool(problem, monitor, threads, cacheBytes: memory / MemoryParts * CacheParts);
        var engine = new Engine(problem, monitor, pool, memory);
        try
        {
            if (!cancellation.IsCancellationRequested)
                engine.Begin(request);
            if (!monitor.HasPlan && !monitor.Poll())
                engine.LookAtParts(request, cancellation);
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
        monitor.OfferBound(Math.Max(request.KnownLowerBound, worker.Bound.Of(worker.Bay, Problem.Infinite - 1).Value));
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

    private void LookAtParts(SearchRequest request, CancellationToken cancellation)
    {
        if (problem.StackingRules is null || !problem.Uses(Rules.Confinement))
            return;
        var (impossible, nodes) = ConfinedParts.FindImpossible(request.Instance, request.Options, cancellation);
        monitor.AddNodes(nodes);
        if (impossible is null)
            return;
        pool[0].Counts.Count(Rules.Confinement);
        monitor.OfferBound(Problem.Infinite);
    }

    private void Search()
    {
        // Free relocations make cycles, which the beam closes and a depth-first search only goes round.
        bool cyclic = problem.Weights.Relocation == 0;
        long beamBytes = memory / MemoryParts * (cyclic ? BeamPartsWithCycles : BeamParts);
        var beam = new BeamSearch(problem, monitor, pool, beamBytes);
        var deepening = new IterativeDeepening(problem, monitor, pool, memory / MemoryParts * (MemoryParts - CacheParts) - beamBytes);
        var windows = new Windows(problem, pool.AtStart(0).Bay, pool[0].Counts);
        var annealing = problem.Uses(Rules.Annealing) ? new Annealing(problem, monitor, pool) : null;
        bool beamLeft = problem.Uses(Rules.Beam), deepeningLeft = problem.Uses(Rules.DepthFirst) || !beamLeft;
        beamLeft |= cyclic && problem.IsSound(Rules.Beam);
        long deepeningEffort = 0;
        for (int width = 1; !monitor.Poll(); width = Math.Min(width * Widening, beam.MostWidth))
        {
            if (beamLeft)
            {
                long effort = pool.Effort, cost = monitor.BestCost;
                windows.Tighten(cost);
                RunBeam(beam, width);
                beamLeft = width < beam.MostWidth;
                long annealingEffort = pacing.AnnealingEffort(pool.Effort - effort, pool.Effort, monitor.HasPlan, deepening.IterationsLeft);
                Anneal(annealing, annealingEffort, hasBeamGained: monitor.BestCost < cost);
                bool hasGained = !monitor.HasPlan || monitor.BestCost < cost || cyclic;
                deepeningEffort = pacing.DeepeningEffort(pool.Effort - effort, hasGained, deepening.IterationsLeft);
            }

            if (deepeningLeft)
            {
                windows.Tighten(monitor.BestCost);
                deepening.Run(beamLeft ? deepeningEffort : long.MaxValue / 2);
                deepeningLeft = !deepening.IsOutOfDepth;
            }

            if (!beamLeft && !deepeningLeft)
                monitor.Stop(StopReason.MemoryLimit);
        }
    }

    // The first passes are narrow, and so run on one thread. They should reach the local search soon.
    private void RunBeam(BeamSearch beam, int width)
    {
        pool[0].Bound.IsHasty = !problem.IsEager && Pacing.IsEarly(pool.Effort);
        beam.Run(width);
        pool[0].Bound.IsHasty = false;
    }

    private void Anneal(Annealing? annealing, long effort, bool hasBeamGained)
    {
        long cost = monitor.BestCost;
        if (annealing is null || effort == 0 || monitor.Stopped)
            return;
        annealing.Run(effort);
        pacing.NoteAnnealing(monitor.BestCost < cost, hasBeamGained);
    }
}
