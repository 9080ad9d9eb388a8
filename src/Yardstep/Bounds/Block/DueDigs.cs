using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Looks a few services ahead with the digs that they still need, which the <see cref="ServiceSchedule"/> takes as free.</summary>
/// <remarks>
/// A service can begin no earlier than the crane would get to it if it never stood idle: after the services before it, the travel between
/// them, and the handling of whatever has to be lifted for them and for it. Every order of the next few services is tried with that
/// limit, and the schedule bounds the rest. It only asks whether some order stays within the budget.
/// Restricted relocations dig only for the first rank. So when that has left, no idle time has gone into the digs for later ones.
/// </remarks>
internal sealed class DueDigs(BlockProblem problem, BlockState state, ServiceModel model, ServiceFloor floor, ServiceSchedule schedule)
{
    private const int Lookahead = 30;

    // In a long queue the orders are too many. It gives up after this effort, and then rests for ever more questions.
    private const int MostEffort = 30_000, LongestRest = 256;

    // For each number of services ahead, the stages that have failed, each with a bound on the rest.
    private readonly List<(Stage Stage, long BusyUntil, long Bound)>[] failed =
        [.. Enumerable.Range(0, Lookahead + 1).Select(_ => new List<(Stage, long, long)>())];
    private long lastEffort;
    private int rest, restLeft;

    public long Effort { get; private set; }

    private bool IsSpent => Effort + schedule.Effort > lastEffort;

    /// <summary>A bound on the services still to be made if that is above the budget; otherwise 0.</summary>
    public long Above(in Stage stage, long budget)
    {
        if (restLeft > 0)
        {
            restLeft--;
            return 0;
        }

        lastEffort = Effort + schedule.Effort + MostEffort;
        long least = Search(stage, stage.Step, budget, Lookahead);
        foreach (var stages in failed)
            stages.Clear();
        restLeft = rest = least <= budget && IsSpent ? Math.Min(2 * rest + 1, LongestRest) : 0;
        return least > budget ? least : 0;
    }

    /// <summary>Any answer within the budget stands for having found an order, or having given up.</summary>
    /// <param name="stage">What is made.</param>
    /// <param name="busyUntil">When the crane would be free, had it made those services and their digs without a pause.</param>
    /// <param name="budget">What the rest may cost.</param>
    /// <param name="servicesLeft">How much further to look.</param>
    private long Search(in Stage stage, long busyUntil, long budget, int servicesLeft)
    {
        if (servicesLeft == 0 || stage.Retrievals.First == problem.Trucks || IsSpent)
            return 0;
        Effort += 2 + failed[servicesLeft].Count / 8;
        foreach (var (other, otherBusyUntil, bound) in failed[servicesLeft])
        {
            if (bound > budget && otherBusyUntil <= busyUntil && other.Step <= stage.Step && other with { Step = stage.Step } == stage)
                return bound;
        }

        Span<(ServiceModel.Route Route, long Fees)> ways = stackalloc (ServiceModel.Route, long)[2];
        var next = new NextServices(problem, model, floor, stage);
        while (next.Least > budget && next.MoveNext())
        {
            long ready = busyUntil + (long)problem.Crane.Relocate * Lifts(stage.Retrievals, next.Current, out int unpaid);
            var start = problem.Timeless ? stage : stage with { Step = (int)Math.Clamp(ready, stage.Step, problem.LastStep) };
            foreach (var (route, fees) in ways[..model.WaysToServe(stage, next.Current, ways)])
            {
                Effort++;
                var after = model.After(start, next.Current, route, out long cost);
                cost = Problem.Sum(fees + unpaid * problem.RelocationPrice, cost);
                bool startsAfresh = problem.Restricted && after.Retrievals.First > problem.Rank[stage.Retrievals.First];
                long busy = startsAfresh ? after.Step : ready + problem.Map.Travel(stage.At, route.PickUp) + route.Loaded;
                long least = cost >= next.Least ? cost : Problem.Sum(cost, schedule.From(after));
                if (least <= budget)
                    least = Problem.Sum(cost, Search(after, busy, budget - cost, servicesLeft - 1));
                next.Least = Math.Min(next.Least, least);
                if (least <= budget)
                    break;
            }
        }

        if (next.Least > budget)
            failed[servicesLeft].Add((stage, busyUntil, next.Least));
        return next.Least;
    }

    /// <summary>The containers that must be lifted for a service, and were not for those made since the state.</summary>
    /// <remarks>
    /// If a container under this one has left since, everything above was counted for that. If one above it has, so was everything above
    /// that. With flexibility, a container that leaves is not among the state's blockers, and the model charges only its first relocation.
    /// So if it has landed already, this lift is one more.
    /// </remarks>
    /// <param name="made">The retrievals that are made.</param>
    /// <param name="service">The service.</param>
    /// <param name="unpaid">How many of those relocations neither the state's blockers nor the model's fees account for.</param>
    private int Lifts(Progress made, int service, out int unpaid)
    {
        unpaid = 0;
        var stacks = state.Stacks;
        if (service >= problem.Trucks || stacks.Slots[service] is not (>= 0 and int own))
            return 0;
        int stack = stacks.StackOf(service), lifts = 0;
        for (int slot = stack << BlockStacks.TierBits; slot < own; slot++)
        {
            if (problem.Leaves(stacks.At(slot)) && made.Has(stacks.At(slot)))
                return 0;
        }

        for (int slot = own + 1; slot <= stacks.TopSlot(stack); slot++, lifts++)
        {
            int above = stacks.At(slot);
            if (problem.Leaves(above) && made.Has(above))
                break;
            unpaid += problem.Leaves(above) && problem.Flexibility > 0 && state.HasLanded(above) ? 1 : 0;
        }

        return lifts;
    }
}
