using static System.FormattableString;

namespace Yardstep;

/// <summary>Finds out whether the steps and the cost of every plan fit in their numbers. The draft must be in order otherwise.</summary>
internal static class OverflowValidator
{
    public static InstanceProblem? FindProblem(InstanceDraft draft) =>
        BlockValidator.LongestMove(draft) > Limits.BlockSteps
            ? new("crane", Invariant($"it is so slow that one move could take over {Limits.BlockSteps:N0} steps; use longer steps"))
        : WorstCase.WithoutDetours(draft).LastStep > Limits.LastStep
            ? new("crane", Invariant($"it is so slow that a plan could run past step {Limits.LastStep:N0}; use longer steps"))
        : CheckCost(draft);

    /// <summary>The worst case relocates in every move, keeps the crane busy throughout, and serves everyone in the last step.</summary>
    private static InstanceProblem? CheckCost(InstanceDraft draft)
    {
        List<Container> containers = draft.Containers!;
        var (relocation, retrieval, stacking) = draft.Weights;
        var (moves, lastStep) = WorstCase.Of(draft);
        decimal worst = relocation * moves + draft.Weights.CraneTime * lastStep;
        decimal dearest = Math.Max(Math.Max(relocation, draft.Weights.CraneTime), Math.Max(retrieval, stacking));
        foreach (var container in containers)
        {
            Add(retrieval * container.DelayWeight, container.Departure);
            Add(stacking * container.DelayWeight, container.Arrival);
        }

        // The objective is a decimal, and must not be rounded either.
        decimal unit = ScaledWeights.UnitOf(draft.Weights, containers);
        if ((double)worst * Math.Pow(10, unit.Scale) >= 1e28 || worst / unit >= 1L << Limits.CostBits)
            return new("weights", $"scaled to whole numbers, a plan's cost could pass {Limits.CostBits} bits; use rounder weights");
        return dearest / unit > Limits.ScaledWeight
            ? new("weights", "with the containers' delay weights, the prices need more than 12 digits; use rounder weights")
            : null;

        void Add(decimal price, int? release)
        {
            if (release is { } step)
                (worst, dearest) = (worst + price * (lastStep - step), Math.Max(dearest, price));
        }
    }
}
