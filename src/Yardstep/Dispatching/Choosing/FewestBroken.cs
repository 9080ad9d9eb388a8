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
        // A plan gives up a window of every conflict. So trying each of one conflict's, level by level, meets all the smallest sets.
        var (level, isComplete) = (new List<Instance> { ClosedWindows.DropFrom(instance) }, true);
        while (level.Count > 0)
        {
            List<SolveResult> results = [];
            while (results.Count < level.Count && (results.Count == 0 || budget.Spent is null))
                results.Add(budget.Run(new(level[results.Count], budget.ShareToRepeat(level.Count - results.Count)) { Hint = hint }));
            isComplete &= results.Count == level.Count;
            if (results.Select(result => result.Plan).OfType<Plan>().MinBy(plan => plan.Objective) is { } best)
            {
                decimal bound = isComplete ? results.Min(result => result.LowerBound) ?? 0 : 0;
                return (best, bound, isComplete && bound == best.Objective);
            }

            var infeasible = level.Zip(results).Where(each => each.Second.Status == SolveStatus.Infeasible).Select(each => each.First)
                .ToList();
            isComplete &= infeasible.Count == level.Count;
            level = [.. infeasible.TakeWhile(_ => budget.Spent is null).SelectMany(WithOneWindowLess).DistinctBy(WindowsOf)];
            level = budget.Spent is null ? level : [];
        }

        return default;

        IEnumerable<Instance> WithOneWindowLess(Instance each)
        {
            bool hasWindows = each.Containers.Any(container => container.HasWindow);
            var conflict = hasWindows ? Explanation.Of(new(each, budget.Share(2)), budget) : null;
            return from id in conflict?.Cause is ConflictCause.Windows or ConflictCause.Unknown ? conflict.Containers : []
                   from loosened in Loosened(each.Containers.First(container => container.Id == id))
                   select each.With(containers: each.Containers.Select(container => container.Id == id ? loosened : container));
        }
    }

    private static IEnumerable<Container> Loosened(Container container) =>
        new[] { container with { MaxRetrievalDelay = null }, container with { MaxStackingDelay = null } }.Where(each => each != container);

    private static string WindowsOf(Instance instance) => string.Concat(
        instance.Containers.Select(
            container => (container.MaxRetrievalDelay is null ? 0 : 1) + (container.MaxStackingDelay is null ? 0 : 2)));
}
