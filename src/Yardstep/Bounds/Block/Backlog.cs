using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>What the waits cost at least where there is more work than the crane can do. It is taken once, at the start.</summary>
/// <remarks>
/// In any order, the j-th retrieval ends no earlier than the j-th truck comes, nor than one handling after the one before it. It also
/// follows j handlings of retrievals, and the digs for every truck that must have left by then: all whose rank ends m or more places
/// earlier, at flexibility m. The j-th stacking begins no earlier than the j-th arrival, nor than one handling after the one before.
/// Each step of waiting has at least the least price of its kind.
/// </remarks>
internal static class Backlog
{
    public static long CostOf(BlockProblem problem, BlockState start)
    {
        if (problem.Timeless)
            return 0;
        var (services, crane) = (problem.Services, problem.Crane);
        long[] digs = DigsByRank(problem, start);
        long cost = 0, step = problem.StartStep, busy = step, price = LeastPrice(services.AsSpan(..problem.Trucks));
        for (int j = 0; j < problem.Trucks; j++)
        {
            busy += crane.Retrieve + crane.PerRow + (j >= problem.Flexibility ? crane.Relocate * digs[j - problem.Flexibility] : 0);
            step = Math.Max(Math.Max(step + crane.Retrieve + crane.PerRow, busy), services[j].Release);
            cost += price * (step - services[j].Release);
        }

        (step, price) = (problem.StartStep + 1, LeastPrice(services.AsSpan(problem.Trucks..)));
        foreach (var stacking in services.AsSpan(problem.Trucks..))
        {
            cost += price * Math.Max(0, step - stacking.Release);
            step = Math.Max(step, stacking.Release) + crane.Stack + crane.PerRow;
        }

        return cost;
    }

    /// <summary>The certain blockers, by the last truck of the earliest rank under each.</summary>
    private static long[] DigsByRank(BlockProblem problem, BlockState start)
    {
        var digs = new long[problem.Trucks];
        foreach (var (container, slot) in start.Stacks.Slots.Index())
        {
            if (start.IsBlocker(container))
                digs[start.Stacks.EarliestUnder(slot)]++;
        }

        return digs;
    }

    private static long LeastPrice(ReadOnlySpan<Service> services)
    {
        long least = long.MaxValue;
        foreach (var service in services)
            least = Math.Min(least, service.Price);
        return least;
    }
}
