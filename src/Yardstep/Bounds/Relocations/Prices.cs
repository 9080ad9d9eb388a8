using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The least cost of a further relocation that is made before each rank has left; at 0, of one made now.</summary>
/// <remarks>The prices never rise with the rank. Where time cannot be priced they are all 1, and only count relocations.</remarks>
internal sealed class Prices
{
    private readonly long relocationWeight;
    private PerContainer<long> byRank;

    public Prices(Problem problem)
    {
        relocationWeight = problem.Weights.Relocation;
        Count();
    }

    /// <summary>What a price of 1 is worth.</summary>
    public long Unit { get; private set; }

    public bool OnlyCount { get; private set; }

    public long this[int rank]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => byRank[rank];
    }

    public void Count()
    {
        if (!OnlyCount)
            byRank.AsSpan().Fill(1);
        (OnlyCount, Unit) = (true, relocationWeight);
    }

    public void Time(PackedBay bay, DueBlockers dueBlockers)
    {
        dueBlockers.SetPrices(bay, ref byRank);
        (OnlyCount, Unit, byRank[Problem.Stays]) = (false, 1, relocationWeight);
    }
}
