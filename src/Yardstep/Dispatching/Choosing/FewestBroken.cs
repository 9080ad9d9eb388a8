using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>The best plan for known times; and if the windows cannot all be kept, the best of those that give up the fewest.</summary>
internal static class FewestBroken
{
    /// <returns>
    /// The plan, unless there is none even without windows or the budget ran out; a bound on the cost of all plans that miss no more
    /// windows than it must; and whether it is proved the best of those.
    /// </returns>
    public static (Plan? Plan, decimal Bound, bool IsProved) Solve(Instance instance, Budget budget, IReadOnlyList<Move>? hint = null)
    {
        instance = ClosedWindows.DropFrom(instance);
        var whole = budget.Run(new(instance, budget.ShareToRepeat(1)) { Hint = hint });
        if (whole.Status != SolveStatus.Infeasible)
            return (whole.Plan, whole.LowerBound ?? 0, whole.Status == SolveStatus.Optimal);

        // Many conflicts can take very long, so the caller keeps half of the budget to do without.
        var half = budget.Part(budget.Share(2));
        var loosened = GiveUpWindows(instance, half, hint);
        budget.Charge(half.Nodes);
        return loosened;
    }

    /// <summary>A plan gives up a window of every conflict. So trying each of one conflict's in turn meets all least sets.</summary>
    private static (Plan? Plan, decimal Bound, bool IsProved) GiveUpWindows(Instance instance, Budget budget, IReadOnlyList<Move>? hint)
    {
        bool isComplete = true;
        for (List<Instance> infeasible = [instance]; infeasible.Count > 0 && budget.Spent is null;)
        {
            var level = infeasible.SelectMany(each => WithOneWindowLess(each, budget)).TakeWhile(_ => budget.Spent is null)
                .DistinctBy(WindowsOf).ToList();
            List<SolveResult> results = [];
            while (results.Count < level.Count && budget.Spent is null)
                results.Add(budget.Run(new(level[results.Count], budget.ShareToRepeat(level.Count - results.Count)) { Hint = hint }));
            isComplete &= results.Count == level.Count;
            if (results.Select(result => result.Plan).OfType<Plan>().MinBy(plan => plan.Objective) is { } best)
            {
                decimal bound = isComplete ? results.Min(result => result.LowerBound) ?? 0 : 0;
                return (best, bound, isComplete && bound == best.Objective);
            }

            infeasible = [.. level.Zip(results).Where(each => each.Second.Status == SolveStatus.Infeasible).Select(each => each.First)];
            isComplete &= infeasible.Count == level.Count;
        }

        return default;
    }

    private static IEnumerable<Instance> WithOneWindowLess(Instance infeasible, Budget budget)
    {
        bool hasWindows = infeasible.Containers.Any(container => container.HasWindow);
        var conflict = hasWindows ? Explanation.Of(new(infeasible, budget.Share(2)), budget) : null;
        return from id in conflict?.Cause is ConflictCause.Windows or ConflictCause.Unknown ? conflict.Containers : []
               from loosened in Loosened(infeasible.Containers.First(container => container.Id == id))
               select infeasible.With(containers: infeasible.Containers.Select(container => container.Id == id ? loosened : container));
    }

    private static IEnumerable<Container> Loosened(Container container) =>
        new[] { container with { MaxRetrievalDelay = null }, container with { MaxStackingDelay = null } }.Where(each => each != container);

    private static string WindowsOf(Instance instance) => string.Concat(
        instance.Containers.Select(
            container => (container.MaxRetrievalDelay is null ? 0 : 1) + (container.MaxStackingDelay is null ? 0 : 2)));
}
