using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Raises the bound by iterations of depth-first search, each with a threshold meant to take four times the last work.</summary>
internal sealed class IterativeDeepening
{
    private const double Growth = 4;
    private const long EffortWorthSharing = 200_000;

    private readonly Problem problem;
    private readonly SearchMonitor monitor;
    private readonly WorkerPool pool;
    private readonly DeepeningIteration iteration;
    private readonly DepthFirstSearch?[] searches;
    private long totalEffort;
    private long effortAtLastBound;
    private long rise = 1;
    private long threshold = -1;

    public IterativeDeepening(Problem problem, SearchMonitor monitor, WorkerPool pool, long tableBytes)
    {
        this.problem = problem;
        this.monitor = monitor;
        this.pool = pool;
        var table = problem.Uses(Rules.Table) ? new TranspositionTable(problem, tableBytes, problem.MaxRelocations < int.MaxValue) : null;
        iteration = new DeepeningIteration(table, shared: pool.Size > 1);
        searches = new DepthFirstSearch[pool.Size];
    }

    /// <summary>An iteration came to its end without a proof, because its paths grew too long.</summary>
    public bool IsOutOfDepth { get; private set; }

    /// <summary>How many more iterations it may take to reach the best plan. At first, one for each hundredth of its cost.</summary>
    public double IterationsLeft => (monitor.BestCost - monitor.LowerBound)
        / Math.Max(effortAtLastBound == 0 ? Math.Max(problem.Weights.Relocation, monitor.BestCost / 100.0) : 0, rise);

    /// <summary>Works until about this much effort is spent. The table lets the next call go on where this one ended.</summary>
    public void Run(long effort)
    {
        for (long end = totalEffort + effort; totalEffort < end && !monitor.Stopped && !IsOutOfDepth;)
        {
            if (threshold < monitor.LowerBound)
                threshold = NextThreshold();
            threshold = Math.Min(threshold, monitor.BestCost - 1);
            long bound = RunIteration(end - totalEffort);
            IsOutOfDepth = bound != DepthFirstSearch.Unfinished && bound <= threshold;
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
        long result = DepthFirstSearch.Unfinished, before = pool.Effort;
        bool share = totalEffort >= EffortWorthSharing;
        long each = share ? effort / pool.Size + 1 : Math.Min(effort, pool.Size > 1 ? EffortWorthSharing : effort);
        iteration.Begin(threshold);
        pool.Run(
            number =>
            {
                var worker = pool.AtStart(number);
                long bound = (searches[number] ??= new DepthFirstSearch(problem, worker, monitor)).Run(iteration, each);
                if (bound != DepthFirstSearch.Unfinished)
                    Volatile.Write(ref result, bound);
                iteration.End();
            },
            share);
        totalEffort += pool.Effort - before + 1;
        return result;
    }
}
