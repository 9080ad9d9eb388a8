using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The least cost of a further relocation that is made before each rank has left; at 0, of one made now.</summary>
/// <remarks>The prices never rise with the rank. Where time cannot be priced they are all 1, and only count relocations.</remarks>
internal sealed class Prices
{
    private readonly Problem problem;
    private PerContainer<long> byRank;

    public Prices(Problem problem)
    {
        this.problem = problem;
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
        (OnlyCount, Unit) = (true, problem.Weights.Relocation);
    }

    /// <summary>
    /// A truck that waits for the crane, and not the crane for it, is served a step later for each further move before it. That
    /// holds however many there are, so the prices of several moves add up.
    /// </summary>
    public void Time(PackedBay bay, TruckTimes times)
    {
        long price = problem.Weights.Relocation, weight = problem.Weights.RetrievalDelay;
        (OnlyCount, Unit, byRank[Problem.Stays]) = (false, 1, price);
        for (int c = problem.Leaving, first = bay.First; c >= first; c--)
            byRank[c] = price += weight * (times.Steps[c] == times.Busy[c] ? 1 : 0);
        byRank[0] = price;
    }
}
