using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Raises the bound by iterations of depth-first search, each with a threshold meant to take four times the last work.</summary>
internal sealed class IterativeDeepening<TMove> where TMove : unmanaged
{
    private const double Growth = 4;
    private const long EffortWorthSharing = 200_000;

    private readonly SearchSpace<TMove> space;
    private readonly SearchMonitor<TMove> monitor;
    private readonly WorkerPool<TMove> pool;
    private readonly DeepeningIteration iteration;
    private readonly DepthFirstSearch<TMove>?[] searches;
    private long totalEffort;
    private long effortAtLastBound;
    private long rise = 1;
    private long threshold = -1;

    public IterativeDeepening(SearchSpace<TMove> space, SearchMonitor<TMove> monitor, WorkerPool<TMove> pool, long tableBytes)
    {
        this.space = space;
        this.monitor = monitor;
        this.pool = pool;
        var table = space.Uses(Rules.Table) ? new TranspositionTable(space.KeyBytes, tableBytes) : null;
        iteration = new DeepeningIteration(table, shared: pool.Size > 1);
        searches = new DepthFirstSearch<TMove>[pool.Size];
    }

    /// <summary>An iteration came to its end without a proof, because its paths grew too long.</summary>
    public bool IsOutOfDepth { get; private set; }

    /// <summary>How many more iterations it may take to reach the best plan. At first, one for each hundredth of its cost.</summary>
    public double IterationsLeft => (monitor.BestCost - monitor.LowerBound)
        / Math.Max(effortAtLastBound == 0 ? Math.Max(space.RelocationPrice, monitor.BestCost / 100.0) : 0, rise);

    /// <summary>Works until about this much effort is spent. The table lets the next call go on where this one ended.</summary>
    public void Run(long effort)
    {
        for (long end = totalEffort + effort; totalEffort < end && !monitor.Stopped && !IsOutOfDepth;)
        {
            if (threshold < monitor.LowerBound)
                threshold = NextThreshold();
            threshold = Math.Min(threshold, monitor.BestCost - 1);
            long bound = RunIteration(end - totalEffort);
            IsOutOfDepth = bound != DepthFirstSearch<TMove>.Unfinished && bound <= threshold;
            if (bound > threshold)
            {
                AdjustRise(threshold + 1 - monitor.LowerBound);
                monitor.OfferBound(bound);
            }
        }
    }

    private long NextThreshold()
    {
        // An iteration just short of the best plan would be wasted, as the last one must follow it anyway.
        long gap = monitor.BestCost - monitor.LowerBound;
        return gap - rise <= 2 * rise ? monitor.BestCost - 1 : monitor.LowerBound + rise - 1;
    }

    private void AdjustRise(long risen)
    {
        double growth = (double)totalEffort / Math.Max(1, effortAtLastBound);

        // Without a plan there may be none, and then every iteration short of the last is wasted.
        double most = monitor.HasPlan ? 2 : 16;
        double factor = effortAtLastBound == 0 ? 1 : Math.Clamp(Math.Log(Growth) / Math.Log(Math.Max(growth, 1.01)), 0.25, most);
        rise = (long)Math.Clamp(Math.Round(risen * factor), 1, Problem.Infinite / 4);
        effortAtLastBound = totalEffort;
    }

    private long RunIteration(long effort)
    {
        long result = DepthFirstSearch<TMove>.Unfinished, before = pool.Effort;
        bool share = totalEffort >= EffortWorthSharing;
        long each = share ? effort / pool.Size + 1 : Math.Min(effort, pool.Size > 1 ? EffortWorthSharing : effort);
        space.BeginIteration();
        iteration.Begin(threshold);
        pool.Run(
            number =>
            {
                var worker = pool.AtStart(number);
                long bound = (searches[number] ??= worker.NewDepthFirstSearch()).Run(iteration, each);
                if (bound != DepthFirstSearch<TMove>.Unfinished)
                    Volatile.Write(ref result, bound);
                iteration.End();
            },
            share);
        totalEffort += pool.Effort - before + 1;
        return result;
    }
}
