namespace Yardstep.State;

/// <summary>What a step of waiting costs for each truck and each incoming container, in scaled weights.</summary>
internal sealed class DelayPrices
{
    public PerContainer<long> OfTruck;

    /// <summary>By place in the queue.</summary>
    public PerContainer<long> OfIncoming;

    /// <summary>For each container, the least price in its rank. Without flexibility, the n-th truck served has at least that.</summary>
    public PerContainer<long> LeastInRank;

    /// <summary>The highest price from each container on, and from each place on.</summary>
    public PerContainer<long> HighestFromTruck;
    public PerContainer<long> HighestFromIncoming;

    public DelayPrices(ContainerNumbering numbering, ref PerContainer<byte> ranks)
    {
        var (given, scaled) = (numbering.Instance.Weights, ScaledWeights.Of(numbering.Instance));
        var (leaving, incoming) = (numbering.Leaving, numbering.Incoming);
        long leastOfTrucks = leaving.Length == 0 ? scaled.RetrievalDelay : long.MaxValue;
        for (int c = leaving.Length; c >= 1; c--)
        {
            long price = OfTruck[c] = PriceOf(leaving[c - 1], given.RetrievalDelay, scaled.RetrievalDelay);
            (leastOfTrucks, HighestFromTruck[c]) = (Math.Min(leastOfTrucks, price), Math.Max(HighestFromTruck[c + 1], price));
            LeastInRank[c] = ranks[c] == c ? price : Math.Min(price, LeastInRank[c + 1]);
        }

        for (int c = 2; c <= leaving.Length; c++)
            LeastInRank[c] = ranks[c] == ranks[c - 1] ? LeastInRank[c - 1] : LeastInRank[c];

        long leastOfIncoming = incoming.Length == 0 ? scaled.StackingDelay : long.MaxValue;
        for (int place = incoming.Length - 1; place >= 0; place--)
        {
            long price = OfIncoming[place] = PriceOf(incoming[place], given.StackingDelay, scaled.StackingDelay);
            leastOfIncoming = Math.Min(leastOfIncoming, price);
            HighestFromIncoming[place] = Math.Max(HighestFromIncoming[place + 1], price);
        }

        Least = scaled with { RetrievalDelay = leastOfTrucks, StackingDelay = leastOfIncoming };
        Highest = scaled with
        {
            RetrievalDelay = Math.Max(leastOfTrucks, HighestFromTruck[1]),
            StackingDelay = Math.Max(leastOfIncoming, HighestFromIncoming[0]),
        };
        Differ = Least != Highest;

        long PriceOf(Container container, decimal weight, long usual) =>
            container.DelayWeight == 1 ? usual : (long)(weight * container.DelayWeight / scaled.Unit);
    }

    /// <summary>The weights with the least price in each queue, and with the highest.</summary>
    public ScaledWeights Least { get; }
    public ScaledWeights Highest { get; }

    public bool Differ { get; }
}
