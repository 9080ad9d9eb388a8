using Yardstep.Solving;

namespace Yardstep.Planning;

/// <summary>Solves a bay at each level of flexibility. A plan for one level is a plan for all above it.</summary>
internal static class FlexibilityLevels
{
    public static Tradeoff<FlexibilityPoint> Solve(Instance instance, int highest, Budget budget)
    {
        // A truck cannot be overtaken by more trucks than there are besides it, and have been served before it.
        int others = Math.Max(0, instance.Containers.Count(container => container.Departure is not null) - 1)
            + Math.Min(Limits.Containers, instance.Containers.Select(container => container.Overtaken).DefaultIfEmpty().Max());
        Variant[] levels =
            [.. Enumerable.Range(0, Math.Min(highest, others) + 1).Select(m => new Variant(() => instance.With(flexibility: m)))];

        var stopReason = budget.Divide(() => levels.Where(level => !level.IsProved), (level, parts) =>
        {
            var reason = level.Solve(budget, parts, levels);
            foreach (var lower in levels.TakeWhile(other => other != level))
                lower.TakeBound(level);
            foreach (var other in levels.Where(other => other != level))
                other.TakePlan(level);
            return reason;
        });

        FlexibilityPoint[] points =
            [.. levels.Select((level, m) => new FlexibilityPoint(m, level.ToResult(stopReason).MadeUnder(level.Instance, budget.Options)))];
        return new(points, stopReason, budget.Statistics);
    }
}
