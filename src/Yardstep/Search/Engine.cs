using System.Diagnostics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Runs the search on the state that suits the instance.</summary>
internal static class Engine
{
    public static SearchOutcome Run(SearchRequest request, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        return BlockSpace.IsFor(request.Instance)
            ? Engine<BlockMove>.Run(new BlockSpace(request), request, started, cancellation)
            : Engine<PackedMove>.Run(new BaySpace(request), request, started, cancellation);
    }
}

/// <summary>
/// Branch and bound in parts that take turns: ever wider beams and ever longer local searches lower the cost of the best plan,
/// and ever higher thresholds raise the bound, until the two meet.
/// </summary>
internal sealed class Engine<TMove>(SearchSpace<TMove> space, SearchMonitor<TMove> monitor, WorkerPool<TMove> pool, long memory)
    where TMove : unmanaged
{
    // The memory is cut into parts. The transposition table gets those that the bounds' caches and the beam leave.
    private const int MemoryParts = 20, CacheParts = 1, BeamParts = 5, BeamPartsWithCycles = 14;

    private const int Widening = 3;

    private readonly Pacing pacing = space.NewPacing();

    public static SearchOutcome Run(SearchSpace<TMove> space, SearchRequest request, long started, CancellationToken cancellation)
    {
        var monitor = new SearchMonitor<TMove>(space, request, started, cancellation);
        long memory = (long)request.Options.MemoryLimitMegabytes << 20;
        int threads = request.Options.Threads ?? Environment.ProcessorCount;
        using var pool = new WorkerPool<TMove>(space, monitor, threads, cacheBytes: memory / MemoryParts * CacheParts);
        var engine = new Engine<TMove>(space, monitor, pool, memory);
        try
        {
            if (!cancellation.IsCancellationRequested)
                space.Begin(monitor, pool);
            if (!monitor.HasPlan && !monitor.Poll() && space.Uses(Rules.Confinement))
                engine.LookAtParts(cancellation);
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

    private void LookAtParts(CancellationToken cancellation)
    {
        if (!space.LookAtParts(monitor, cancellation))
            return;
        pool[0].Counts.Count(Rules.Confinement);
        monitor.OfferBound(Problem.Infinite);
    }

    private void Search()
    {
        // Free relocations make cycles, which the beam closes and a depth-first search only goes round.
        bool cyclic = space.RelocationPrice == 0;
        long beamBytes = memory / MemoryParts * (cyclic ? BeamPartsWithCycles : BeamParts);
        var beam = new BeamSearch<TMove>(space, monitor, pool, beamBytes);
        var deepening = new IterativeDeepening<TMove>(space, monitor, pool, memory / MemoryParts * (MemoryParts - CacheParts) - beamBytes);
        var localSearch = space.Uses(Rules.Annealing) ? space.NewLocalSearch(monitor, pool) : null;
        bool beamLeft = space.Uses(Rules.Beam), deepeningLeft = space.Uses(Rules.DepthFirst) || !beamLeft;
        beamLeft |= cyclic && space.IsSound(Rules.Beam);
        bool roundsLeft = beamLeft;
        long deepeningEffort = 0;
        for (int width = 1; !monitor.Poll();)
        {
            if (roundsLeft)
            {
                long effort = pool.Effort, cost = monitor.BestCost;
                if (beamLeft && RunBeam(beam, width, isNeeded: cyclic || !monitor.HasPlan))
                    (beamLeft, width) = (width < beam.MostWidth, Math.Min(width * Widening, beam.MostWidth));
                long measure = pacing.Measure(pool.Effort - effort), afterBeam = pool.Effort;
                long annealingEffort = pacing.AnnealingEffort(measure, pool.Effort, monitor.HasPlan, deepening.IterationsLeft);
                Anneal(localSearch, annealingEffort, hasBeamGained: monitor.BestCost < cost);
                bool hasGained = !monitor.HasPlan || monitor.BestCost < cost || cyclic;
                deepeningEffort = pacing.DeepeningEffort(measure + pool.Effort - afterBeam, hasGained, deepening.IterationsLeft);
                roundsLeft = beamLeft || (pacing.KeepsItsOwnTime && monitor.BestCost < cost);
            }

            if (deepeningLeft)
            {
                space.BeginTurn(monitor.BestCost);
                deepening.Run(roundsLeft ? deepeningEffort : long.MaxValue / 2);
                deepeningLeft = !deepening.IsOutOfDepth;
            }

            if (!roundsLeft && !deepeningLeft)
                monitor.Stop(StopReason.MemoryLimit);
        }
    }

    /// <summary>Returns whether the pass came to its end. The first passes are narrow, and so run on one thread.</summary>
    private bool RunBeam(BeamSearch<TMove> beam, int width, bool isNeeded)
    {
        long mostEffort = pacing.MostBeamEffort(isNeeded);
        space.BeginTurn(monitor.BestCost);
        pool[0].IsHasty = Pacing.IsEarly(pool.Effort);
        bool hasEnded = space.LeastBeamEffort <= mostEffort && beam.Run(width, mostEffort);
        pool[0].IsHasty = false;
        return hasEnded;
    }

    private void Anneal(Action<long>? localSearch, long effort, bool hasBeamGained)
    {
        long cost = monitor.BestCost;
        if (localSearch is null || effort == 0 || monitor.Stopped)
            return;
        localSearch(effort);
        pacing.NoteAnnealing(monitor.BestCost < cost, hasBeamGained);
    }
}
