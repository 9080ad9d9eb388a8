namespace Yardstep;

/// <summary>Weights as whole numbers with no common factor. One of their units is worth <paramref name="Unit"/>.</summary>
internal readonly record struct ScaledWeights(long Relocation, long RetrievalDelay, long StackingDelay, decimal Unit)
{
    private const decimal Millionths = 1_000_000;

    public static ScaledWeights Of(Weights weights)
    {
        long relocation = (long)(weights.Relocation * Millionths);
        long retrieval = (long)(weights.RetrievalDelay * Millionths);
        long stacking = (long)(weights.StackingDelay * Millionths);
        long factor = Math.Max(1, CommonFactor(relocation, CommonFactor(retrieval, stacking)));
        return new(relocation / factor, retrieval / factor, stacking / factor, factor / Millionths);
    }

    public long Cost(long relocations, long retrievalDelay, long stackingDelay) =>
        Relocation * relocations + RetrievalDelay * retrievalDelay + StackingDelay * stackingDelay;

    public decimal ToObjective(long cost) => cost * Unit;

    private static long CommonFactor(long a, long b) => b == 0 ? a : CommonFactor(b, a % b);
}
