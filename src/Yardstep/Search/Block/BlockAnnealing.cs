using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>The local search's turn in a block: each thread takes the best plan, anneals a part of it, and offers the result.</summary>
/// <param name="problem">The block.</param>
/// <param name="draft">A plan that misses windows, to be repaired while there is no legal one.</param>
/// <param name="monitor">The monitor.</param>
/// <param name="pool">The threads.</param>
internal sealed class BlockAnnealing(BlockProblem problem, BlockMove[]? draft, SearchMonitor<BlockMove> monitor, WorkerPool<BlockMove> pool)
{
    private const long EffortWorthSharing = 50_000;

    // Setting a plan up takes a few units for each move, which the annealing of a part should outweigh.
    private const int LeastEffortPerMove = 40;

    // How often a turn goes through all parts of the plan.
    private const int Passes = 3;

    private readonly BlockAnnealer?[] annealers = new BlockAnnealer[pool.Size];
    private readonly BlockMove[]?[] drafts = [.. Enumerable.Repeat(draft, pool.Size)];

    public void Run(long effort)
    {
        bool share = effort >= EffortWorthSharing;
        pool.Run(number => Run(number, share ? effort / pool.Size : effort), share);
    }

    private void Run(int number, long effort)
    {
        var (worker, annealer) = (pool[number], annealers[number] ??= new(problem, seed: number));
        long counted = annealer.Effort, end = counted + effort;
        while (counted < end && !MustStop() && (monitor.BestPlan ?? drafts[number]) is { } plan)
        {
            long each = Math.Max(effort / (Passes * annealer.PartsOf(plan.Length)), (long)LeastEffortPerMove * plan.Length);
            if (annealer.Improve(plan, each, MustStop) is not { } better)
                continue;
            if (monitor.BestPlan is { } meanwhile && meanwhile != plan)
                monitor.OfferPlan(PlanMerge.Of(plan, better, meanwhile));
            monitor.OfferPlan(drafts[number] = better);
        }

        bool MustStop()
        {
            (worker.OtherEffort, counted) = (worker.OtherEffort + annealer.Effort - counted, annealer.Effort);
            return worker.MustStop();
        }
    }
}
