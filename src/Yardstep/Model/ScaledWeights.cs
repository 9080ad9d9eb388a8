namespace Yardstep;

/// <summary>Weights as whole numbers with no common factor. One of their units is worth <paramref name="Unit"/>.</summary>
internal readonly record struct ScaledWeights(long Relocation, long RetrievalDelay, long StackingDelay, decimal Unit)
{
    public long CraneTime { get; init; }

    /// <summary>The unit also divides each container's own price for a step of waiting.</summary>
    public static ScaledWeights Of(Instance instance)
    {
        var weights = instance.Weights;
        decimal unit = UnitOf(weights, instance.Containers);
        return new((long)(weights.Relocation / unit), (long)(weights.RetrievalDelay / unit), (long)(weights.StackingDelay / unit), unit)
        {
            CraneTime = (long)(weights.CraneTime / unit),
        };
    }

    public static decimal UnitOf(Weights weights, IReadOnlyList<Container> containers)
    {
        decimal unit = CommonFactor(weights.Relocation, CommonFactor(weights.RetrievalDelay, weights.StackingDelay));
        unit = CommonFactor(unit, weights.CraneTime);
        foreach (var container in containers)
        {
            if (container is { DelayWeight: not 1, Departure: not null })
                unit = CommonFactor(unit, weights.RetrievalDelay * container.DelayWeight);
            if (container is { DelayWeight: not 1, Arrival: not null })
                unit = CommonFactor(unit, weights.StackingDelay * container.DelayWeight);
        }

        return unit == 0 ? 1 : Decimals.Trimmed(unit);
    }

    public long Cost(long relocations, long retrievalDelay, long stackingDelay) =>
        Relocation * relocations + RetrievalDelay * retrievalDelay + StackingDelay * stackingDelay;

    public decimal ToObjective(long cost) => cost * Unit;

    private static decimal CommonFactor(decimal a, decimal b) => b == 0 ? a : CommonFactor(b, a % b);
}
