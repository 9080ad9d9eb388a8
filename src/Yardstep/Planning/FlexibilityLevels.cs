using Yardstep.Solving;

namespace Yardstep.Planning;

/// <summary>Solves a bay at each level of flexibility. A plan for one level is a plan for all above it.</summary>
internal static class FlexibilityLevels
{
    public static Tradeoff<FlexibilityPoint> Solve(Instance instance, int highest, Budget budget)
    {
        // A truck cannot be overtaken by more trucks than there are besides it, and have been served before it.
        int served = instance.Containers.Select(container => container.Overtaken).DefaultIfEmpty().Max();
        int others = Math.Max(0, instance.Containers.Count(container => container.Departure is not null) - 1)
            + Math.Min(Limits.ContainersOf(instance.Bays is not null), served);
        Variant[] levels =
            [.. Enumerable.Range(0, Math.Min(highest, others) + 1).Select(m => new Variant(() => instance.WithFlexibility(m)))];

        var stopReason = budget.Divide(() => levels.Where(level => !level.IsProved), (level, parts) =>
        {
            var reason = level.Solve(budget, parts, levels);
            foreach (var lower in levels.TakeWhile(other => other != level))
                lower.TakeBound(level);
            foreach (var other in levels[LowestThatAllows(level, levels)..])
                other.TakeAllowedPlan(level);
            return reason;
        });

        FlexibilityPoint[] points =
            [.. levels.Select((level, m) => new FlexibilityPoint(m, level.ToResult(stopReason).MadeUnder(level.Instance, budget.Options)))];
        return new(points, stopReason, budget.Statistics);
    }

    /// <summary>By halving, since a block may have thousands of levels, and each try replays the plan.</summary>
    private static int LowestThatAllows(Variant solved, Variant[] levels)
    {
        int tooLow = -1, enough = solved.Instance.Flexibility;
        while (enough - tooLow > 1)
        {
            int middle = (tooLow + enough) / 2;
            (tooLow, enough) = levels[middle].Allows(solved) ? (tooLow, middle) : (middle, enough);
        }

        return enough;
    }
}
